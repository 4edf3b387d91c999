//! Keeps each tab's script across reloads, the latest of them all for a new tab, and the earlier
//! ones that something else has replaced.

import type { Script } from "../engine/protocol";
import { lasting, ownTab } from "../storage";

const MOST_EARLIER = 20;

/** What is `given` can be had again from the page, what is `opened` from a file or a link. */
export type Origin = "given" | "opened" | "typed";

export interface Kept extends Script {
  origin: Origin;
  time: number;
}

const own = ownTab.read("script");
/** What this tab last read or wrote. Anything else in its place is another tab's. */
let lastSeen = own ?? lasting.read("script");
/** The earlier scripts that the storage did not take. */
let unsaved: Kept[] = [];

/** The script that this tab had, or else the latest of any tab. */
export function restore(): (Kept & { isOwn: boolean }) | null {
  const [kept] = parse(lastSeen);
  return kept ? { ...kept, isOwn: own !== null } : null;
}

/** Returns whether the script will outlast the tab. */
export function save(script: Kept): boolean {
  const json = JSON.stringify([script]);
  ownTab.replace("script", json);
  const stored = lasting.read("script");
  const [kept] = parse(stored);
  if (kept?.text === script.text && kept.dialect === script.dialect) {
    lastSeen = stored;
    return true;
  }
  if (kept && stored !== lastSeen) shelve(kept);
  // Where there is room for only one of the two, the script that was there first keeps it.
  const isSaved =
    !unsaved.some(({ origin }) => origin === "typed") && lasting.write("script", json);
  lastSeen = isSaved ? json : stored;
  return isSaved;
}

/** The newest first. */
export function earlier(): Kept[] {
  return [...unsaved, ...parse(lasting.read("earlier"))];
}

/** Returns whether the script is worth going back to. */
export function shelve(script: Kept): boolean {
  if (script.origin === "given" || script.text.trim() === "") return false;
  const others = earlier().filter(({ text }) => text !== script.text);
  const scripts = [script, ...others];
  // What can be opened again gives way first.
  const dropOpened = (): boolean => {
    const oldest = scripts.findLastIndex(({ origin }) => origin === "opened");
    return oldest > 0 && scripts.splice(oldest, 1).length > 0;
  };
  if (scripts.length > MOST_EARLIER && !dropOpened()) scripts.pop();
  while (!lasting.write("earlier", JSON.stringify(scripts))) {
    if (dropOpened()) continue;
    unsaved = [script, ...unsaved.filter(({ text }) => text !== script.text)];
    return true;
  }
  unsaved = [];
  return true;
}

function parse(json: string | null): Kept[] {
  try {
    const isKept = (entry: Partial<Kept> | null): boolean =>
      typeof entry?.text === "string" && typeof entry.time === "number";
    return JSON.parse(json ?? "[]").filter(isKept);
  } catch {
    return [];
  }
}
