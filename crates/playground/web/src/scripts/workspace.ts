//! The ways in which a script comes into the editor: new, from a list, from a file or from a link.
//! Each is a script of its own, so none of them changes the one that was there.

import { button, type Child, h, sentence } from "../dom";
import { type Editor, STRAY_BYTE } from "../editor/editor";
import { ask } from "../engine/engine";
import type { Catalog, Dialect, Script, TopicName } from "../engine/protocol";
import { dismiss, NoticeBar, notify } from "../notice";
import { onSwitch, type Phrase, words } from "../words/language";
import { examples, exampleWith } from "./examples";
import {
  decode,
  dialectOfFile,
  encodingPicker,
  isHugeOutput,
  readText,
  warnOfSource,
} from "./files";
import { Keeper } from "./keeper";
import { readLink } from "./link";
import { Sheet } from "./sheet";

/** A longer file is stored only once it is edited. A few would leave no room for anything else. */
const LONGEST_STORED_FILE = 100_000;

export class Workspace {
  readonly keeper: Keeper;
  /** Offers the encodings of the file in the editor, for as long as its text is unchanged. */
  readonly fileBar = new NoticeBar(() => this.editor.setReadOnly(false));
  /** The dialect that was chosen by hand. It holds for a file whose extension names none. */
  private chosen = "";

  constructor(
    private readonly editor: Editor,
    private readonly dialects: Catalog["dialects"],
    /** Gets what an interpreter has printed, if that is opened in place of a script. */
    private readonly takeOutput: (file: File) => Promise<void>,
  ) {
    this.keeper = new Keeper(editor, dialects);
    let last = { doc: editor.draft.doc, identity: editor.identity };
    editor.onEdit.push(() => {
      const now = { doc: editor.draft.doc, identity: editor.identity };
      dismiss();
      // A file's encoding can still be chosen after its dialect.
      if (now.doc !== last.doc || now.identity !== last.identity) this.fileBar.dismiss();
      last = now;
    });
    addEventListener("hashchange", () => this.followLink());
    onSwitch(() => this.swapExample(this.untouchedExample()));
    this.followLink();
  }

  /** The name to save under: that of the script's file, unless it would choose another dialect. */
  get fileName(): string {
    const { name } = this.keeper.sheet.script;
    const { extension } = this.editor.dialect;
    if (name === "") return `script.${extension}`;
    const named = dialectOfFile(name, this.dialects);
    if (!named || named.extension === extension) return name;
    return name.slice(0, -named.extension.length) + extension;
  }

  /** An example that is untouched gives way to one of the new dialect. */
  chooseDialect(name: string): void {
    this.chosen = name;
    const example = examples().find(({ dialect }) => dialect === name);
    if (example && this.untouchedExample()) this.swapExample(example);
    else this.editor.setDialect(this.dialect(name) ?? this.editor.dialect);
  }

  startNew(): void {
    const blank = { text: "", dialect: this.editor.dialect.name };
    this.open(Sheet.ofGiven(blank), (words) => words.newOpened);
    this.editor.view.focus();
  }

  /** The `news` is told only if there is a script to go back to. */
  open(sheet: Sheet, news: Phrase): void {
    this.keeper.show(sheet);
    if (this.keeper.previous) notify("news", () => [h("span", {}, news(words)), this.wayBack()]);
  }

  /** A source or an output is no script, and replaces one only if the user insists. */
  async openFile(file: File): Promise<void> {
    const fallback =
      this.chosen === this.editor.dialect.name ? this.editor.dialect : this.dialects[0];
    const dialect = (dialectOfFile(file.name, this.dialects) ?? fallback).name;
    if (await isHugeOutput(file, dialect)) return this.openOutput(file);
    const read = await readText(file, dialect);
    if (!read) return;
    const open = (): void => {
      const sheet = Sheet.fresh({ text: "", dialect, name: file.name });
      this.showFile(sheet, read.bytes, read.text, "");
    };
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
    const test = Sheet.ofGiven({ text, dialect: this.editor.dialect.name });
    this.open(test, (words) => words.testMade);
  }

  /**
   * Shows a file as it reads in `encoding`, and offers the others. Another reading would drop any
   * edit, so the offer ends with the first one, and a text that is garbled takes none until then.
   */
  private showFile(sheet: Sheet, bytes: Uint8Array, read: string, encoding: string): void {
    const { name: file } = sheet.script;
    const text = withLineFeeds(read);
    const isOpen = sheet === this.keeper.sheet;
    sheet.given = text.length > LONGEST_STORED_FILE ? text : null;
    sheet.edit({ text, dialect: isOpen ? this.editor.dialect.name : sheet.script.dialect });
    this.keeper.show(sheet);

    const { doc } = this.editor.draft;
    const readAgain = async (chosen: string): Promise<void> => {
      const other = await decode(file, bytes, chosen, this.editor.dialect.name);
      if (other === null || doc !== this.editor.draft.doc) return;
      this.showFile(sheet, bytes, other, chosen);
      document.getElementById("encoding")?.focus();
    };
    const editAsItIs = (): void => {
      this.fileBar.dismiss();
      this.editor.view.focus();
    };
    const isGarbled = STRAY_BYTE.test(text) || (encoding !== "" && text.includes("\ufffd"));
    const trouble = (): string => (encoding ? words.wrongEncoding : words.strayBytes);
    this.fileBar.show(isGarbled ? "trouble" : "news", () => [
      h("span", {}, ...sentence(isGarbled ? trouble() : words.fileOpened, { file })),
      encodingPicker(encoding, readAgain),
      isGarbled && button({}, editAsItIs, words.editAsItIs),
      this.wayBack(),
    ]);
    this.editor.setReadOnly(isGarbled);
  }

  private followLink(): void {
    if (location.hash.length <= 1) return;
    const script = readLink(location.hash, this.dialects[0].name);
    // A reload must not open the link again, over the edits made since.
    history.replaceState(null, "", location.href.split("#")[0]);
    if (!script || !this.dialect(script.dialect)) {
      notify("trouble", () => [h("span", {}, words.damagedLink)]);
      return;
    }
    const sheet = Sheet.fresh({ ...script, text: withLineFeeds(script.text), name: "" });
    if (script.isWhole) {
      this.open(sheet, (words) => words.linkOpened);
    } else {
      const openPart = (): void => this.open(sheet, (words) => words.partOpened);
      notify("trouble", () => [h("span", {}, words.cutLink), button({}, openPart, words.openPart)]);
    }
  }

  /** The example in the editor, in the page's language, unless it has been edited. */
  private untouchedExample(): Script | undefined {
    const { given } = this.keeper.sheet;
    return given === this.editor.text ? exampleWith(given) : undefined;
  }

  private swapExample(example: Script | undefined): void {
    if (example) this.keeper.show(Sheet.ofGiven(example));
  }

  private wayBack(): Child {
    const { previous } = this.keeper;
    if (!previous) return null;
    const goBack = (): void => {
      this.keeper.show(previous);
      this.editor.view.focus();
    };
    return button({}, goBack, words.goBack);
  }

  private dialect(name: string): Dialect | undefined {
    return this.dialects.find((dialect) => dialect.name === name);
  }
}

/** The text as the editor will hold it. */
function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}
