//! The view that holds a student's own output against the reference's.

import { button, type Child, h, icon, sentence } from "../dom";
import type { Editor } from "../editor/editor";
import { askAbout, type Draft, isSame } from "../engine/engine";
import type { Comparison, Shown, TopicName } from "../engine/protocol";
import { decode, filePicker, readFile } from "../scripts/files";
import { onLeave, ownTab } from "../storage";
import { copyButton } from "../transfer";
import { onSwitch, type Phrase, words } from "../words/language";

export class CompareView {
  readonly name: Phrase = (words) => words.compare;
  private readonly output = h("textarea", {
    id: "output",
    rows: 5,
    wrap: "off",
    spellcheck: "false",
    placeholder: (words) => words.outputPlaceholder,
  });
  private readonly testNumberHint = h(
    "p",
    { class: "hint caution" },
    (words) => words.noTestNumber,
  );
  private readonly findings = h("div", { class: "stack findings", role: "status" });
  private readonly elsewhere = h("p", { class: "empty" }, (words) => words.onlyOurC);
  private readonly content: HTMLElement;
  readonly element: HTMLElement;
  private compared: Draft | null = null;

  constructor(
    private readonly editor: Editor,
    topics: TopicName[],
    makeTest: (topic: TopicName | "") => void,
    private readonly refresh: () => void,
  ) {
    const option = (value: TopicName | "") =>
      h("option", { value }, (words) => words.topics[value]);
    const topic = h(
      "select",
      { "aria-label": (words) => words.topic },
      ...["" as const, ...topics].map(option),
    );
    const newTest = (): void => {
      this.setOutput("");
      makeTest(topics[topic.selectedIndex - 1] ?? "");
    };
    this.content = h(
      "div",
      { class: "stack" },
      h("h2", { "data-number": 1 }, (words) => words.compareInput),
      h("p", { class: "hint" }, (words) => words.compareInputHint),
      h(
        "div",
        { class: "controls" },
        topic,
        button({ class: "primary" }, newTest, (words) => words.newTest),
        copyButton(
          (words) => words.copyInput,
          () => editor.text,
        ),
      ),
      this.testNumberHint,
      h(
        "div",
        { class: "heading" },
        h(
          "h2",
          { "data-number": 2 },
          h("label", { for: "output" }, (words) => words.compareOutput),
        ),
        filePicker(
          (words) => words.chooseOutput,
          (file) => this.open(file),
        ),
      ),
      this.output,
      this.findings,
    );
    this.element = h("div", { class: "compare scroller" }, this.content, this.elsewhere);
    this.output.addEventListener("input", () => this.invalidate());
    this.output.value = ownTab.read("output") ?? "";
    onLeave(() => ownTab.replace("output", this.output.value));
    onSwitch(() => this.invalidate());
  }

  async open(file: File): Promise<void> {
    const bytes = await readFile(file);
    const text = bytes && (await decode(file.name, bytes, "", this.editor.dialect.name));
    if (text !== null) this.setOutput(text);
  }

  async show(draft: Draft, hasTestNumber: boolean): Promise<void> {
    const { canCompare } = this.editor.dialect;
    [this.content.hidden, this.elsewhere.hidden] = [!canCompare, canCompare];
    this.testNumberHint.hidden = hasTestNumber;
    if (this.element.hidden || !canCompare || isSame(this.compared, draft)) return;
    this.compared = draft;
    if (this.output.value === "") return this.findings.replaceChildren();
    const comparison = await askAbout(draft, "compare", this.output.value);
    this.findings.replaceChildren(...this.describe(comparison, draft));
  }

  private setOutput(text: string): void {
    this.output.value = text;
    this.invalidate();
  }

  private invalidate(): void {
    this.compared = null;
    this.refresh();
  }

  private describe(comparison: Comparison | null, draft: Draft): HTMLElement[] {
    if (!comparison) return [h("p", { class: "card failed" }, words.binaryOutput)];
    const { commands, first, more } = comparison;
    if (first.length === 0)
      return [h("p", { class: "card same" }, icon("yes"), words.same(commands))];
    const rest = more > 0 ? [h("p", { class: "hint" }, words.otherDifferences(more))] : [];
    return [...first.map((difference) => this.card(difference, draft)), ...rest];
  }

  private card({ command, expected, actual, rule }: Shown, { doc }: Draft): HTMLElement {
    const row = (name: string, ...value: Child[]) =>
      h("div", {}, h("dt", {}, name), h("dd", {}, ...value));
    const title = command ? words.differsAt(doc.lineAt(command.from).number) : words.differsOutside;
    const quote =
      command && button({ class: "quote" }, () => this.editor.reveal(command.from), command.text);
    const rows = [
      quote && row(words.command, quote),
      row(words.expected, line(expected, actual)),
      row(words.actual, line(actual, expected)),
      rule !== null && row(words.rule, ...sentence(words.stateRule(rule))),
    ];
    return h("div", { class: "card failed" }, h("h3", {}, title), h("dl", {}, ...rows));
  }
}

/** Marks where `text` departs from `other`, and makes the spaces there visible. */
function line(text: string | null, other: string | null): HTMLElement {
  if (text === null) return h("span", { class: "hint" }, words.noLine);
  const [own, others] = [[...text], [...(other ?? "")]];
  const start = own.findIndex((character, index) => character !== others[index]);
  if (start < 0) return h("samp", {}, text || "↵");
  const departure = h("mark", {}, own.slice(start).join("").replaceAll(" ", "·"));
  return h("samp", {}, own.slice(0, start).join(""), departure);
}
