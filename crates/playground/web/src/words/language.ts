//! Which language the page speaks, and the switch between the two.

import { lasting } from "../storage";
import { chinese } from "./chinese";
import { english, type Words } from "./english";

/** Picks a text out of either language. */
export type Phrase = (words: Words) => string;

const wishes = [lasting.read("language") ?? "", ...navigator.languages];
const wish = wishes.find((tag) => /^(en|zh)\b/i.test(tag));
const listeners: (() => void)[] = [];

export let words: Words = wish?.toLowerCase().startsWith("zh") ? chinese : english;

export function otherLanguage(): Words {
  return words === english ? chinese : english;
}

export function switchLanguage(): void {
  words = otherLanguage();
  lasting.write("language", words.tag);
  for (const listener of listeners) listener();
}

export function onSwitch(listener: () => void): void {
  listeners.push(listener);
}

/** Runs `label` now, and again after each switch. */
export function inEachLanguage(label: () => void): void {
  label();
  onSwitch(label);
}
