//! Takes over the scripts of earlier releases. Those kept JSON lists of `{text, dialect, origin,
//! time}`: the latest script of any tab under `script`, up to 20 others under `earlier`, and each
//! tab's own under `script` in the tab's store.
//!
//! This runs at every start, since an older copy of the page may still be in use.

import { lasting, ownTab, parseJson } from "../storage";
import { isExample } from "./examples";
import { asScript, type DatedScript, findEntry, writeEntry } from "./shelf";

/** Gives each script an entry. Returns those for which there is no room: they stay where they are. */
export function migrateSharedScripts(): DatedScript[] {
  return ["script", "earlier"].flatMap(migrateList);
}

/** The script of this tab, if an earlier release was in it before a reload. */
export function takeOldTabScript(): DatedScript | null {
  const script = asScript(parseList(ownTab.read("script"))[0]);
  ownTab.remove("script");
  return script;
}

function migrateList(key: string): DatedScript[] {
  const writeList = (list: unknown[]): void => {
    if (list.length > 0) lasting.write(key, JSON.stringify(list));
    else lasting.remove(key);
  };
  let left = parseList(lasting.read(key));
  for (const item of left) {
    const script = asScript(item);
    if (!script) continue;
    const others = left.filter((other) => other !== item);
    // The storage may have no room for the script twice, so its old place is freed first.
    writeList(others);
    const isNeedless = script.text.trim() === "" || isExample(script.text);
    if (isNeedless || findEntry(script) || writeEntry(script)) left = others;
    else writeList(left);
  }
  return left.flatMap((item) => asScript(item) ?? []);
}

function parseList(json: string | null): unknown[] {
  const list = parseJson(json);
  return Array.isArray(list) ? list : [];
}
