//! Text on its way out of the page, by the clipboard or as a file.

import { button, h, icon, iconButton } from "./dom";
import { notify } from "./notice";
import { type Phrase, words } from "./words/language";

const CONFIRMATION_MS = 1500;

/** Takes away the notice of the last copy that failed. */
let endFailure = (): void => {};

/** Returns whether the browser allowed it. */
export async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    endFailure();
    return true;
  } catch {
    return false;
  }
}

function tellFailure(advice: Phrase): void {
  endFailure = notify("trouble", () => [advice(words)]);
}

export function copyButton(label: Phrase, text: () => string): HTMLButtonElement {
  const [caption, confirmation] = [h("span", {}, label), h("span", {}, (words) => words.copied)];
  const onClick = async (): Promise<void> => {
    if (!(await copy(text()))) return tellFailure((words) => words.copyFailed);
    caption.replaceWith(confirmation);
    setTimeout(() => confirmation.replaceWith(caption), CONFIRMATION_MS);
  };
  return button({}, onClick, icon("copy"), caption);
}

/** A small button for a text that stands beside it. */
export function copyIconButton(text: string): HTMLButtonElement {
  const onClick = async (): Promise<void> => {
    if (!(await copy(text))) return tellFailure((words) => words.selectToCopy);
    element.replaceChildren(icon("yes"));
    setTimeout(() => element.replaceChildren(icon("copy")), CONFIRMATION_MS);
  };
  const element = iconButton("copy", (words) => words.copy, onClick);
  return element;
}

export function download(name: string, content: BlobPart): void {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
