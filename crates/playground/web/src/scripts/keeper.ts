//! Stores whatever the editor shows, as it changes. What the storage does not take stays in the
//! tab, is tried again, and is warned of until it is safe.

import type { Editor } from "../editor/editor";
import type { Identity } from "../editor/identity";
import type { Draft } from "../engine/engine";
import type { Catalog, Dialect } from "../engine/protocol";
import { dismiss, NoticeBar, notify } from "../notice";
import { onLeave, ownTab } from "../storage";
import { words } from "../words/language";
import { firstExample } from "./examples";
import { recall, remember } from "./reload";
import { Sheet } from "./sheet";
import { entries, markAsShown } from "./shelf";

/** An edit waits this many times as long as the last save took, so a huge script types smoothly. */
const PAUSE_PER_SAVE = 50;
const LONGEST_PAUSE_MS = 2000;

export class Keeper {
  readonly warning = new NoticeBar();
  /** The script in the editor. */
  sheet: Sheet;
  /** The user's own script that was last in the editor before this one. */
  previous: Sheet | null = null;
  /** The editor's history can bring back any script that it has shown. */
  private readonly sheets = new WeakMap<Identity, Sheet>();
  private readonly unsaved: Set<Sheet>;
  /** The latest text of `sheet`. It is made into a string only when it is saved. */
  private draft: Draft;
  private wasSafe = true;
  private pauseMs = 0;
  private timer: number | undefined;

  constructor(
    private readonly editor: Editor,
    private readonly dialects: Catalog["dialects"],
  ) {
    const { open, unsaved } = recall();
    this.unsaved = new Set(unsaved);
    const latest = open ? undefined : this.stored()[0];
    this.sheet = open ?? latest ?? Sheet.ofGiven(firstExample());
    this.show(this.sheet, { isUndoable: false });
    this.draft = editor.draft;
    if (open) editor.reveal(Number(ownTab.read("cursor")) || 0);
    // A tab that could not remember its script comes back with the latest of any tab.
    if (latest && isReload()) notify("trouble", () => [words.latestOpened]);
    this.save();
    editor.onEdit.push(() => this.followEditor());
    this.watchBrowser();
  }

  show(sheet: Sheet, { isUndoable } = { isUndoable: true }): void {
    this.sheets.set(sheet, sheet);
    const { text, dialect } = sheet.script;
    this.editor.open(text, { identity: sheet, dialect: this.dialect(dialect) }, isUndoable);
  }

  /** The user's scripts, the one that was changed last first. */
  list(): Sheet[] {
    this.save();
    return this.stored(this.sheet);
  }

  isUnsaved(sheet: Sheet): boolean {
    return this.unsaved.has(sheet);
  }

  delete(sheet: Sheet): void {
    if (sheet === this.sheet) this.show(Sheet.ofGiven({ text: "", dialect: sheet.script.dialect }));
    if (this.previous?.entry?.id === sheet.entry?.id) this.previous = null;
    sheet.delete();
    this.unsaved.delete(sheet);
    this.save();
    // The notice may offer the way back to this script.
    dismiss();
  }

  undelete(sheet: Sheet): void {
    this.unsaved.add(sheet);
    this.save();
  }

  /** A sheet of this tab stands for its entry, since it may be ahead of it. */
  private stored(...open: Sheet[]): Sheet[] {
    const own = [...new Set([...open, ...this.unsaved])].filter((sheet) => sheet.isWorthKeeping);
    const others = entries()
      .filter(({ id }) => !own.some(({ entry }) => entry?.id === id))
      .map((entry) => new Sheet(entry, entry));
    return [...own, ...others].sort((one, other) => other.script.time - one.script.time);
  }

  private followEditor(): void {
    const { identity, draft } = this.editor;
    // The editor makes an identity of its own when the whole text is typed over.
    const sheet = this.sheets.get(identity) ?? Sheet.fresh({ ...this.sheet.script, text: "" });
    if (sheet === this.sheet) {
      sheet.yieldToOtherTabs();
      this.draft = draft;
      this.saveSoon();
      return;
    }
    this.save();
    if (this.sheet.isWorthKeeping) this.previous = this.sheet;
    if (this.previous === sheet) this.previous = null;
    this.sheets.set(identity, sheet);
    this.sheet = sheet;
    this.draft = draft;
    this.save();
  }

  private watchBrowser(): void {
    let isGone = false;
    onLeave(() => {
      if (isGone) return;
      this.save();
      ownTab.replace("cursor", String(this.editor.view.state.selection.main.head));
    });
    addEventListener("pagehide", () => {
      isGone = true;
      clearTimeout(this.timer);
      markAsShown(null);
    });
    addEventListener("pageshow", () => {
      isGone = false;
      this.save();
    });
    addEventListener("beforeunload", (event) => {
      this.save();
      if (this.unsaved.size > 0) event.preventDefault();
    });
    // Another tab may have made room.
    addEventListener("storage", () => {
      if (this.unsaved.size > 0) this.saveSoon();
    });
  }

  private saveSoon(): void {
    this.timer ??= window.setTimeout(() => this.save(), this.pauseMs);
  }

  private save(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const start = performance.now();
    this.sheet.edit({ text: this.draft.doc.toString(), dialect: this.draft.dialect });
    for (const sheet of new Set([this.sheet, ...this.unsaved])) {
      if (sheet.store()) this.unsaved.delete(sheet);
      else this.unsaved.add(sheet);
    }
    markAsShown(this.sheet.entry?.id ?? null);
    remember(this.sheet, this.unsaved);
    this.pauseMs = Math.min(PAUSE_PER_SAVE * (performance.now() - start), LONGEST_PAUSE_MS);

    const isSafe = this.unsaved.size === 0;
    if (isSafe) this.warning.dismiss();
    else if (this.wasSafe) this.warning.show("trouble", () => [words.storageBlocked]);
    this.wasSafe = isSafe;
  }

  private dialect(name: string): Dialect {
    return this.dialects.find((dialect) => dialect.name === name) ?? this.dialects[0];
  }
}

function isReload(): boolean {
  const [navigation] = performance.getEntriesByType("navigation");
  return navigation instanceof PerformanceNavigationTiming && navigation.type === "reload";
}
