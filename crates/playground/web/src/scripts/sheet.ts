//! One script, as one tab knows it. This file alone decides when a stored script may change.
//!
//! An entry is replaced only by an edit of the very text that it holds, made in the only tab that
//! shows it. Any other edit goes into a new entry. So no tab can overwrite what another has written
//! or is showing, and at worst there is a copy too many.

import type { Script } from "../engine/protocol";
import {
  type DatedScript,
  type Entry,
  findEntry,
  isSameScript,
  isShownElsewhere,
  type NamedScript,
  readEntry,
  removeEntry,
  writeEntry,
} from "./shelf";

export class Sheet {
  /** A text that can be had again, such as an example's. It is not stored until it is edited. */
  given: string | null = null;
  /** Whether `entry` must be left as it is: it is another tab's, or another script's of this text. */
  isBorrowed = false;

  constructor(
    public script: DatedScript,
    /** The entry as this sheet last read or wrote it. */
    public entry: Entry | null = null,
  ) {}

  static fresh(script: NamedScript): Sheet {
    const { text, dialect, name } = script;
    return new Sheet({ text, dialect, name, time: Date.now() });
  }

  static ofGiven({ text, dialect }: Script): Sheet {
    const sheet = Sheet.fresh({ text, dialect, name: "" });
    sheet.given = text;
    return sheet;
  }

  get isWorthKeeping(): boolean {
    return this.script.text !== this.given && this.script.text.trim() !== "";
  }

  edit({ text, dialect }: Script): void {
    if (text === this.script.text && dialect === this.script.dialect) return;
    this.script = { text, dialect, name: this.script.name, time: Date.now() };
  }

  /** Call this at each edit. By the time that the edit is stored, the other tab may have closed. */
  yieldToOtherTabs(): void {
    if (this.entry && isShownElsewhere(this.entry.id)) this.isBorrowed = true;
  }

  /** Returns whether all that is worth keeping will outlast the tab. */
  store(): boolean {
    const stored = this.unchangedEntry();
    if (isSameScript(stored, this.script)) return true;
    this.yieldToOtherTabs();
    const own = this.isBorrowed ? null : stored;
    if (!this.isWorthKeeping) {
      if (own) removeEntry(own.id);
      this.entry = null;
      return true;
    }
    // Opening one link or file again and again must not fill the list.
    const twin = own ? null : findEntry(this.script);
    const entry = twin ?? writeEntry(this.script, own?.id);
    if (!entry) return false;
    this.entry = entry;
    this.isBorrowed = twin !== null;
    return true;
  }

  /** Removes the entry. The sheet keeps its text, so storing it again undoes this. */
  delete(): void {
    const stored = this.unchangedEntry();
    if (stored) removeEntry(stored.id);
    this.entry = null;
  }

  /** There is none if another tab has changed or deleted the entry. */
  private unchangedEntry(): Entry | null {
    const { entry } = this;
    return entry && isSameScript(readEntry(entry.id), entry) ? entry : null;
  }
}
