//! What a tab needs to come back from a reload as it was: the script that it shows, and those
//! that the shared storage did not take.

import { ownTab, parseJson } from "../storage";
import { isExample } from "./examples";
import { migrateSharedScripts, takeOldTabScript } from "./migration";
import { Sheet } from "./sheet";
import { asScript, type DatedScript, isSameScript } from "./shelf";

const OPEN = "open";
const UNSAVED = "unsaved.";

interface OpenScript extends DatedScript {
  /** The script's own entry, if that holds this very text. */
  id: string | null;
  isGiven: boolean;
}

export function remember(open: Sheet, unsaved: Set<Sheet>): void {
  for (const key of ownTab.keys(UNSAVED)) ownTab.remove(key);
  const { script, entry } = open;
  const id = entry && !open.isBorrowed && isSameScript(entry, script) ? entry.id : null;
  const record: OpenScript = { ...script, id, isGiven: script.text === open.given };
  ownTab.replace(OPEN, JSON.stringify(record));
  const others = [...unsaved].filter((sheet) => sheet !== open);
  for (const [index, sheet] of others.entries()) {
    ownTab.write(UNSAVED + index, JSON.stringify(sheet.script));
  }
}

/** A new tab has nothing `open`. */
export function recall(): { open: Sheet | null; unsaved: Sheet[] } {
  const open = oldOpenSheet() ?? openSheet();
  const own = ownTab.keys(UNSAVED).flatMap((key) => asScript(parseJson(ownTab.read(key))) ?? []);
  const unsaved: Sheet[] = [];
  // A script that could not be migrated turns up at each load, and is remembered by the tab too.
  for (const script of [...own, ...migrateSharedScripts()]) {
    const isKnown = [open, ...unsaved].some((sheet) => sheet && isSameScript(sheet.script, script));
    if (!isKnown) unsaved.push(new Sheet(script));
  }
  return { open, unsaved };
}

function openSheet(): Sheet | null {
  const record = parseJson(ownTab.read(OPEN));
  const script = asScript(record);
  if (!script) return null;
  const { id, isGiven } = record as OpenScript;
  const sheet = new Sheet(script, id ? { ...script, id } : null);
  if (isGiven) sheet.given = script.text;
  return sheet;
}

function oldOpenSheet(): Sheet | null {
  const script = takeOldTabScript();
  if (!script) return null;
  return isExample(script.text) ? Sheet.ofGiven(script) : new Sheet(script);
}
