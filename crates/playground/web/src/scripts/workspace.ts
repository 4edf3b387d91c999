//! Decides which script is in the editor. Whatever replaces one leaves a way back to it.

import { button, type Child, h, sentence } from "../dom";
import { type Editor, STRAY_BYTE } from "../editor/editor";
import { ask } from "../engine/engine";
import type { Catalog, Dialect, Script, TopicName } from "../engine/protocol";
import { dismiss, notify } from "../notice";
import { onLeave, ownTab } from "../storage";
import { onSwitch, type Phrase, words } from "../words/language";
import { examples } from "./examples";
import { decode, encodingPicker, isHugeOutput, readText, warnOfSource } from "./files";
import { readLink } from "./link";
import { type Kept, type Origin, restore, save, shelve } from "./shelf";

const SAVE_DELAY_MS = 400;

export class Workspace {
  private origin: Origin = "given";
  /** The index of the example in the editor, until it is edited. */
  private example = -1;
  /** The user's own script that was last replaced. */
  private replaced: Kept | null = null;
  /** The dialect that was chosen by hand. It holds for a file whose extension names none. */
  private chosen = "";
  private isSaved = true;
  private timer: number | undefined;

  constructor(
    private readonly editor: Editor,
    private readonly dialects: Catalog["dialects"],
    /** Gets what an interpreter has printed, if that is opened in place of a script. */
    private readonly takeOutput: (file: File) => Promise<void>,
  ) {
    const restored = restore();
    const first = restored ?? {
      text: "",
      dialect: "",
      ...examples()[0],
      origin: "given" as const,
    };
    editor.replace(first.text, this.dialect(first.dialect) ?? dialects[0], false);
    this.settle(first.origin);
    if (restored?.isOwn) editor.reveal(Number(ownTab.read("cursor")) || 0);
    // A tab that could not keep its script comes back with the latest of any tab.
    else if (restored && isReload()) this.tell("trouble", () => [words.latestOpened]);
    let doc = editor.draft.doc;
    editor.onEdit.push(() => {
      if (doc !== editor.draft.doc) [this.origin, this.example] = ["typed", -1];
      doc = editor.draft.doc;
      clearTimeout(this.timer);
      this.timer = window.setTimeout(() => this.save(), SAVE_DELAY_MS);
    });
    onLeave(() => {
      if (this.timer !== undefined) this.save();
      ownTab.replace("cursor", String(editor.view.state.selection.main.head));
    });
    addEventListener("hashchange", () => this.followLink());
    onSwitch(() => this.swapExample(examples()[this.example]));
    this.save();
    this.followLink();
  }

  /** An example that is untouched gives way to one of the new dialect. */
  chooseDialect(name: string): void {
    this.chosen = name;
    const example = examples().find(({ dialect }) => dialect === name);
    if (this.example >= 0 && example) this.swapExample(example);
    else this.editor.setDialect(this.dialect(name) ?? this.editor.dialect);
  }

  open(script: Script, origin: Origin, news: Phrase): void {
    this.put(script, origin);
    if (this.replaced || !this.isSaved) this.tell("news", () => [h("span", {}, news(words))]);
    else dismiss();
    this.save();
  }

  /** A source or an output is no script, and replaces one only if the user insists. */
  async openFile(file: File): Promise<void> {
    const isOf = ({ extension }: Dialect) => file.name.toLowerCase().endsWith(`.${extension}`);
    const fallback =
      this.chosen === this.editor.dialect.name ? this.editor.dialect : this.dialects[0];
    const dialect = (this.dialects.find(isOf) ?? fallback).name;
    if (await isHugeOutput(file, dialect)) return this.openOutput(file);
    const read = await readText(file, dialect);
    if (!read) return;
    const open = (): void => this.putFile(file.name, read.bytes, { text: read.text, dialect }, "");
    const insist = (): Child => button({}, open, words.openAnyway);
    if (read.kind === "script") return open();
    if (read.kind === "source") return warnOfSource(file.name, insist);
    await this.openOutput(file, insist);
  }

  private async openOutput(file: File, offer?: () => Child): Promise<void> {
    await this.takeOutput(file);
    notify("news", () => [
      h("span", {}, ...sentence(words.outputFile, { file: file.name })),
      offer?.() ?? null,
    ]);
  }

  async makeTest(topic: TopicName | ""): Promise<void> {
    const text = await ask("generate", topic, Math.floor(Math.random() * 1_000_000));
    this.open({ text, dialect: this.editor.dialect.name }, "given", (words) => words.testMade);
  }

  /** Opens a file that was read in `encoding`, and offers the others. */
  private putFile(file: string, bytes: Uint8Array, script: Script, encoding: string): void {
    const readAgain = async (chosen: string): Promise<void> => {
      const text = await decode(file, bytes, chosen, script.dialect);
      if (text === null) return;
      // Another reading of the same file is not worth keeping.
      if (this.origin === "opened") this.origin = "given";
      this.putFile(file, bytes, { ...script, text }, chosen);
      document.getElementById("encoding")?.focus();
    };
    this.put(script, "opened");
    const isGarbled = STRAY_BYTE.test(script.text);
    this.tell(isGarbled ? "trouble" : "news", () => [
      h("span", {}, ...sentence(isGarbled ? words.strayBytes : words.fileOpened, { file })),
      encodingPicker(encoding, readAgain),
    ]);
    this.save();
  }

  private followLink(): void {
    if (location.hash.length <= 1) return;
    const script = readLink(location.hash, this.dialects[0].name);
    // A reload must not open the link again, over the edits made since.
    history.replaceState(null, "", location.href.split("#")[0]);
    if (!script || !this.dialect(script.dialect)) {
      this.tell("trouble", () => [h("span", {}, words.damagedLink)]);
    } else if (script.isWhole) {
      this.open(script, "opened", (words) => words.linkOpened);
    } else {
      const openPart = (): void => this.open(script, "opened", (words) => words.partOpened);
      notify("trouble", () => [h("span", {}, words.cutLink), button({}, openPart, words.openPart)]);
    }
  }

  private put(script: Script, origin: Origin): void {
    const current = this.current();
    if (current.text === script.text && current.origin === "typed") origin = "typed";
    else if (shelve(current)) this.replaced = current;
    this.editor.replace(script.text, this.dialect(script.dialect) ?? this.dialects[0], true);
    this.settle(origin);
  }

  private swapExample(example: Script | undefined): void {
    if (example) this.put(example, "given");
  }

  private settle(origin: Origin): void {
    const { text } = this.editor;
    this.origin = origin;
    this.example = origin === "given" ? examples().findIndex((one) => one.text === text) : -1;
  }

  /** Adds the way back, and says so if nothing can be saved. */
  private tell(tone: "news" | "trouble", parts: () => Child[]): void {
    const { replaced } = this;
    const goBack = (script: Kept): void => {
      this.put(script, script.origin);
      this.replaced = null;
      dismiss();
      this.editor.view.focus();
    };
    notify(tone, () => [
      ...parts(),
      replaced && button({}, () => goBack(replaced), words.goBack),
      !this.isSaved && h("span", {}, words.storageBlocked),
    ]);
  }

  private save(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const wasSaved = this.isSaved;
    this.isSaved = save(this.current());
    if (wasSaved && !this.isSaved) this.tell("trouble", () => []);
  }

  private current(): Kept {
    const { text, dialect } = this.editor;
    return { text, dialect: dialect.name, origin: this.origin, time: Date.now() };
  }

  private dialect(name: string): Dialect | undefined {
    return this.dialects.find((dialect) => dialect.name === name);
  }
}

function isReload(): boolean {
  const [navigation] = performance.getEntriesByType("navigation");
  return navigation instanceof PerformanceNavigationTiming && navigation.type === "reload";
}
