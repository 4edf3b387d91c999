//! The bars that tell what has just happened. Each says one thing at a time.

import { type Child, h, iconButton } from "./dom";
import { onSwitch } from "./words/language";

type Tone = "news" | "trouble";
/** It is called again if the language changes. */
type Content = () => Child[];

export class NoticeBar {
  private readonly body = h("div", { class: "notice-body", role: "status" });
  readonly element = h(
    "div",
    { class: "notice" },
    this.body,
    iconButton(
      "no",
      (words) => words.dismiss,
      () => this.dismiss(),
    ),
  );
  private content: Content | null = null;

  constructor(private readonly onDismiss?: () => void) {
    onSwitch(() => this.draw());
  }

  /** Returns the function that takes this notice away, and leaves any later one. */
  show(tone: Tone, content: Content): () => void {
    this.element.dataset.tone = tone;
    this.content = content;
    this.draw();
    if (tone === "trouble") this.element.scrollIntoView({ block: "nearest" });
    return () => {
      if (this.content === content) this.dismiss();
    };
  }

  dismiss(): void {
    if (!this.content) return;
    delete this.element.dataset.tone;
    this.content = null;
    this.draw();
    this.onDismiss?.();
  }

  private draw(): void {
    this.body.replaceChildren(...(this.content ? [h("div", {}, ...this.content())] : []));
  }
}

/** What this bar says holds for the script and the output of the moment, and goes when they change. */
export const newsBar = new NoticeBar();

export function notify(tone: Tone, content: Content): () => void {
  return newsBar.show(tone, content);
}

export function dismiss(): void {
  newsBar.dismiss();
}
