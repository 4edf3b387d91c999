//! The panel under the editor: the report nearest the cursor, or else what the dialect has.

import { h, icon, iconButton, sentence } from "../dom";
import { askAbout, type Draft, isSame } from "../engine/engine";
import type { Heading, Outcome } from "../engine/protocol";
import { onSwitch, words } from "../words/language";
import type { Editor } from "./editor";
import { fixButtons, reportText } from "./report";

export class Diagnostics {
  private readonly tally = h("h2", { class: "tally" });
  private readonly place = h("span", { class: "count" });
  private readonly stepper = h(
    "div",
    { class: "stepper" },
    this.place,
    iconButton(
      "previous",
      (words) => words.previousReport,
      () => this.move(-1),
    ),
    iconButton(
      "next",
      (words) => words.nextReport,
      () => this.move(1),
    ),
  );
  private readonly fixes = h("div");
  private readonly body = h("div", {
    class: "diagnostics-body",
    tabindex: 0,
    role: "group",
    "aria-label": (words) => words.report,
  });
  readonly element = h(
    "div",
    { class: "diagnostics" },
    h("div", { class: "bar" }, this.tally, this.stepper),
    this.fixes,
    this.body,
  );
  private total = 0;
  private index = 0;
  /** Whether the panel has the report at `index`, for the text and the language of now. */
  private isFresh = false;
  /** The report that was stepped to. Several can share a place, so the cursor cannot tell. */
  private chosen: { draft: Draft; index: number; cursor: number } | null = null;

  constructor(private readonly editor: Editor) {
    const expire = (): void => {
      this.isFresh = false;
      for (const fix of this.fixes.querySelectorAll("button")) fix.disabled = true;
    };
    onSwitch(expire);
    editor.onEdit.push(expire);
  }

  showOutcome({ commands, errors, warnings, refusal, isSource }: Outcome): void {
    this.total = errors + warnings;
    const trouble = refusal ? words.refusals[refusal] : isSource && words.isSource;
    const isClean = this.total === 0 && !trouble;
    const text = isClean ? words.noErrors(commands) : words.tally(errors, warnings);
    this.tally.dataset.tone = isClean ? "clean" : errors || refusal ? "error" : "warning";
    this.tally.replaceChildren(icon(isClean ? "yes" : "no"), trouble || text);
    this.stepper.hidden = this.total === 0;
    if (this.total > 0) return;
    this.fixes.replaceChildren();
    const advice = h("p", {}, ...sentence(words.sourceAdvice));
    this.body.replaceChildren(isSource ? advice : this.summary());
  }

  async showReport(draft: Draft, nearest: number | null): Promise<void> {
    const { chosen, editor } = this;
    const isChosen =
      chosen &&
      isSame(chosen.draft, draft) &&
      chosen.cursor === editor.view.state.selection.main.head;
    const index = isChosen ? chosen.index : nearest;
    if (index === null || (this.isFresh && this.index === index)) return;
    const report = await askAbout(draft, "report", index);
    if (!report || !isSame(draft, editor.draft)) return;
    [this.index, this.isFresh] = [index, true];
    this.place.textContent = words.stepOf(index + 1, this.total);
    this.fixes.replaceChildren(fixButtons(report, draft, editor.view));
    this.body.replaceChildren(reportText(report));
  }

  private async move(by: number): Promise<void> {
    const draft = this.editor.draft;
    const index = (this.index + by + this.total) % this.total;
    const report = await askAbout(draft, "report", index);
    if (!report || !isSame(draft, this.editor.draft)) return;
    this.chosen = { draft, index, cursor: report.from };
    this.editor.reveal(report.from);
  }

  private summary(): HTMLElement {
    const { summary, needsSemicolon } = this.editor.dialect;
    const row = ([heading, text]: [Heading, string]): HTMLElement => {
      const remark =
        heading === "example" &&
        needsSemicolon &&
        h("span", { class: "hint" }, ...sentence(words.needsSemicolon));
      return h("div", {}, h("dt", {}, words.summary[heading]), h("dd", {}, text, " ", remark));
    };
    return h("dl", { class: "summary" }, ...summary.map(row));
  }
}
