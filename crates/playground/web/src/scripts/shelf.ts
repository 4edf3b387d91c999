//! The stored scripts, which all tabs share. Each has a key of its own and there is no index, so a
//! tab that writes one script cannot touch another. Nothing is ever dropped to make room.

import type { Script } from "../engine/protocol";
import { lasting, parseJson } from "../storage";

/** `entry.ID` holds an `Entry` as JSON, without its id. */
const ENTRY = "entry.";
/** `shown.TAB` holds the id of the entry that a tab shows. */
const SHOWN = "shown.";
/** It is made anew at each load, so a duplicated tab does not inherit it. */
const OWN_MARK = SHOWN + newId();

export interface NamedScript extends Script {
  /** The file that it came from, or else empty. */
  name: string;
}

export interface DatedScript extends NamedScript {
  /** When it was last changed. */
  time: number;
}

export interface Entry extends DatedScript {
  id: string;
}

export function isSameScript(one: NamedScript | null, other: NamedScript): boolean {
  return one?.text === other.text && one.dialect === other.dialect && one.name === other.name;
}

/** Checks a value that was read from storage. */
export function asScript(value: unknown): DatedScript | null {
  const { text, dialect, name, time } = (value ?? {}) as Record<string, unknown>;
  if (typeof text !== "string" || typeof time !== "number") return null;
  return { text, dialect: String(dialect), name: typeof name === "string" ? name : "", time };
}

export function readEntry(id: string): Entry | null {
  const script = asScript(parseJson(lasting.read(ENTRY + id)));
  return script && { ...script, id };
}

export function entries(): Entry[] {
  return lasting.keys(ENTRY).flatMap((key) => readEntry(key.slice(ENTRY.length)) ?? []);
}

export function findEntry(script: NamedScript): Entry | null {
  return entries().find((entry) => isSameScript(entry, script)) ?? null;
}

/** Makes a new entry unless it is given an `id`. Returns nothing if the storage is blocked or full. */
export function writeEntry(script: DatedScript, id = newId()): Entry | null {
  const { text, dialect, name, time } = script;
  const isWritten = lasting.write(ENTRY + id, JSON.stringify({ text, dialect, name, time }));
  return isWritten ? { ...script, id } : null;
}

export function removeEntry(id: string): void {
  lasting.remove(ENTRY + id);
  for (const mark of marksOn(id)) lasting.remove(mark);
}

/** Tells the other tabs which entry this one shows. */
export function markAsShown(id: string | null): void {
  if (id === null) lasting.remove(OWN_MARK);
  else lasting.write(OWN_MARK, id);
}

/** A tab that has crashed leaves its mark behind. That costs one needless copy of its script. */
export function isShownElsewhere(id: string): boolean {
  return marksOn(id).some((mark) => mark !== OWN_MARK);
}

function marksOn(id: string): string[] {
  return lasting.keys(SHOWN).filter((mark) => lasting.read(mark) === id);
}

/** `crypto.randomUUID` is missing on a host without HTTPS. */
function newId(): string {
  return [...crypto.getRandomValues(new Uint32Array(3))].map((part) => part.toString(36)).join("");
}
