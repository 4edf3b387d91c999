//! A report as the terminal shows it, with a button for each fix.

import type { EditorView } from "@codemirror/view";
import { button, h, ignoringRepeats, sentence } from "../dom";
import type { Draft } from "../engine/engine";
import type { Fix, FullReport } from "../engine/protocol";
import { words } from "../words/language";

const ESCAPE = "\x1b[";
const COLOURS: Record<string, string> = {
  "31": "red",
  "38;5;9": "red",
  "32": "green",
  "38;5;10": "green",
  "33": "yellow",
  "38;5;11": "yellow",
  "36": "cyan",
};

export function reportText(report: FullReport): HTMLElement {
  // The headline may wrap. The lines under it point at columns, and may not.
  const [headline = "", ...lines] = report.text.split("\n");
  return h(
    "div",
    { class: "report", lang: "en" },
    coloured(h("pre", { class: "headline" }), headline),
    coloured(h("pre"), lines.join("\n")),
  );
}

function coloured(element: HTMLElement, ansi: string): HTMLElement {
  const [plain = "", ...runs] = ansi.split(ESCAPE);
  element.append(plain);
  let classes: string[] = [];
  for (const run of runs) {
    const end = run.indexOf("m");
    const [code, text] = [run.slice(0, end), run.slice(end + 1)];
    classes = code === "0" ? [] : [...classes, code === "1" ? "bold" : (COLOURS[code] ?? "")];
    if (text) element.append(h("span", { class: classes.join(" ") }, text));
  }
  return element;
}

/** The fixes are edits of `draft`, and do nothing once the text has changed. */
export function fixButtons(report: FullReport, draft: Draft, view: EditorView): HTMLElement {
  const fixButton = (fix: Fix): HTMLElement => {
    const { isSure, edits } = fix;
    const apply = (): void => {
      if (view.state.doc !== draft.doc) return;
      const changes = view.state.changes(edits);
      const anchor = changes.mapPos(edits.at(-1)?.to ?? report.to, 1);
      view.dispatch({ changes, selection: { anchor }, scrollIntoView: true, userEvent: "fix" });
      view.focus();
    };
    return button(
      { class: "fix" },
      ignoringRepeats(apply),
      h("b", {}, isSure ? words.fix : words.guess),
      " ",
      h("span", {}, ...sentence(words.fixMessage(fix))),
    );
  };
  return h("div", { class: "fixes" }, ...report.fixes.map(fixButton));
}
