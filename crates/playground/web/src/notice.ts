//! The bar that tells what has just happened, one thing at a time.

import { type Child, h, iconButton } from "./dom";
import { onSwitch } from "./words/language";

type Tone = "news" | "trouble";

const body = h("div", { class: "notice-body", role: "status" });
let content: (() => Child[]) | null = null;

export const noticeBar = h(
  "div",
  { class: "notice" },
  body,
  iconButton("no", (words) => words.dismiss, dismiss),
);

/** `parts` is called again if the language changes. */
export function notify(tone: Tone, parts: () => Child[]): void {
  noticeBar.dataset.tone = tone;
  content = parts;
  draw();
  if (tone === "trouble") noticeBar.scrollIntoView({ block: "nearest" });
}

export function dismiss(): void {
  delete noticeBar.dataset.tone;
  content = null;
  draw();
}

function draw(): void {
  body.replaceChildren(...(content ? [h("div", {}, ...content())] : []));
}

onSwitch(draw);
