//! The view that holds a student's own output against the reference's.

import { type Child, h, phrase } from "../dom";
import type { Editor } from "../editor/editor";
import { ask, askAbout, type Draft, isSame } from "../engine/engine";
import type { Catalog, Comparison, TopicName } from "../engine/protocol";
import { filePicker, readText, startOfFile, warnOfSource } from "../scripts/files";
import { onLeave, ownTab } from "../storage";
import { onSwitch, type Phrase, words } from "../words/language";
import { findings } from "./compare/findings";
import { LONGEST_PLAIN_PASTE, startOfOutput } from "./compare/flood";
import { INPUTS, type Input, InputSteps } from "./compare/input";

/** An output, and all that has been worked out for it. */
interface Pasted {
  text: string;
  /** A file is compared as it is. Other text may be a copy of the console. */
  isFile: boolean;
  /** It does not depend on the editor, so it is asked for once. */
  againstSuite?: Promise<Comparison | null>;
  /** Whether it may still turn out to belong to an input that is not chosen. */
  mayMove: boolean;
  hasMoved: boolean;
  /** Whether the findings are to be scrolled into sight. */
  isNews: boolean;
}

export class CompareView {
  readonly name: Phrase = (words) => words.compare;
  readonly element: HTMLElement;
  private readonly steps: InputSteps;
  private readonly output = h("textarea", {
    id: "output",
    rows: 4,
    wrap: "off",
    spellcheck: "false",
    placeholder: (words) => words.outputPlaceholder,
  });
  private readonly findings = h("div", { class: "stack findings", role: "status" });
  private readonly elsewhere = h("p", { class: "empty" }, (words) => words.onlyOurC);
  private readonly content: HTMLElement;
  private pasted: Pasted = {
    text: "",
    isFile: false,
    mayMove: false,
    hasMoved: false,
    isNews: false,
  };
  /** The script for which the findings are drawn. There is none if they are out of date. */
  private drawn: Draft | null = null;

  constructor(
    private readonly editor: Editor,
    private readonly catalog: Catalog,
    makeTest: (topic: TopicName | "") => void,
    private readonly refresh: () => void,
  ) {
    this.steps = new InputSteps(editor, catalog.topics, {
      makeTest: (topic) => {
        this.setOutput("", false);
        makeTest(topic);
      },
      changed: () => {
        this.pasted.mayMove = this.pasted.hasMoved = false;
        this.invalidate();
      },
    });
    const step = (number: number, title: Child) => h("h2", { "data-number": number }, title);
    this.content = h(
      "div",
      { class: "stack" },
      step(1, (words) => words.compareInput),
      this.steps.choice,
      step(2, (words) => words.compareRun),
      this.steps.shellLines,
      h(
        "p",
        { class: "hint" },
        phrase((words) => words.compareRunHint),
      ),
      h(
        "div",
        { class: "heading" },
        step(
          3,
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
    this.output.value = this.pasted.text = ownTab.read("output") ?? "";
    this.pasted.isFile = ownTab.read("outputIsFile") === "yes";
    this.output.addEventListener("input", (event) => {
      this.take(event instanceof InputEvent && event.inputType === "insertFromPaste");
    });
    this.output.addEventListener("paste", (event) => this.paste(event));
    onLeave(() => {
      ownTab.replace("output", this.output.value);
      ownTab.replace("outputIsFile", this.pasted.isFile ? "yes" : "no");
    });
    onSwitch(() => this.invalidate());
  }

  async open(file: File): Promise<void> {
    const longest = await askAbout(this.editor.draft, "longestOutput");
    const read = await readText(startOfFile(file, longest.fileBytes), this.editor.dialect.name);
    if (read?.kind === "source") warnOfSource(file.name);
    else if (read) this.setOutput(startOfOutput(read.text, longest), true, true);
  }

  /** A paste replaces the old output, which would otherwise be compared along with the new. */
  private async paste(event: ClipboardEvent): Promise<void> {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (text.length <= LONGEST_PLAIN_PASTE) return this.output.select();
    event.preventDefault();
    const longest = await askAbout(this.editor.draft, "longestOutput");
    this.setOutput(startOfOutput(text.replaceAll("\r\n", "\n"), longest), true);
  }

  private setOutput(text: string, isNews: boolean, isFile = false): void {
    this.output.value = text;
    this.take(isNews, isFile);
  }

  async show(draft: Draft, hasTestNumber: boolean): Promise<void> {
    const { canCompare } = this.editor.dialect;
    [this.content.hidden, this.elsewhere.hidden] = [!canCompare, canCompare];
    this.steps.showTestNumber(hasTestNumber);
    const isDrawn = this.steps.chosen === "suite" ? this.drawn !== null : isSame(this.drawn, draft);
    if (this.element.hidden || !canCompare || isDrawn) return;
    this.drawn = draft;
    const { pasted } = this;
    const canCompareNow = this.steps.chosen !== "like" || (await this.showLike(draft));
    if (!canCompareNow || (pasted.text === "" && !pasted.isFile))
      return this.findings.replaceChildren();
    this.findings.ariaBusy = "true";
    if (pasted.isNews) this.draw([h("p", { class: "hint" }, words.comparing)]);
    const [input, comparison] = await this.compareWithLikelier(pasted, draft);
    if (input === "like") await this.showLike(draft);
    // Whatever has changed meanwhile has asked for another round.
    if (this.drawn === null) return;
    this.steps.choose(input);
    this.draw(this.describe(input, comparison));
    this.findings.ariaBusy = null;
    pasted.mayMove = pasted.isNews = false;
  }

  /** Says what the tests like the script hold, and returns whether there are any. */
  private async showLike(draft: Draft): Promise<boolean> {
    const contents = await askAbout(draft, "likeContents");
    this.steps.showLikeContents(contents);
    return contents !== null;
  }

  /** An output that does not fit the chosen input, and fits another, was made from that one. */
  private async compareWithLikelier(
    pasted: Pasted,
    draft: Draft,
  ): Promise<[Input, Comparison | null]> {
    const against = (input: Input): Promise<Comparison | null> => {
      if (input === "script") return askAbout(draft, "compare", pasted.text, pasted.isFile);
      if (input === "like") return askAbout(draft, "compareLike", pasted.text, pasted.isFile);
      pasted.againstSuite ??= ask("compareSuite", pasted.text, pasted.isFile);
      return pasted.againstSuite;
    };
    const { chosen } = this.steps;
    const comparison = await against(chosen);
    if (!pasted.mayMove || comparison?.fits !== false) return [chosen, comparison];
    for (const other of INPUTS.filter((input) => input !== chosen)) {
      const rival = await against(other);
      // A run that dies early in the tests like the script fits the script too, but less well.
      const isLikelier = rival?.fits === true && rival.rightAnswers >= comparison.rightAnswers;
      pasted.hasMoved = pasted.mayMove && isLikelier;
      if (pasted.hasMoved) return [other, rival];
    }
    return [chosen, comparison];
  }

  private describe(input: Input, comparison: Comparison | null): HTMLElement[] {
    if (!comparison) return [h("p", { class: "card failed" }, words.binaryOutput)];
    const moved = this.pasted.hasMoved ? [h("p", { class: "hint" }, words.outputMoved[input])] : [];
    const reveal = (line: number): void => this.editor.revealLine(line);
    return [
      ...moved,
      ...findings({ input, comparison, covered: this.catalog.suiteTopics, reveal }),
    ];
  }

  private draw(parts: HTMLElement[]): void {
    this.findings.replaceChildren(...parts);
    if (this.pasted.isNews) this.output.scrollIntoView({ block: "start" });
  }

  private take(isNews: boolean, isFile = false): void {
    this.pasted = { text: this.output.value, isFile, mayMove: true, hasMoved: false, isNews };
    this.invalidate();
  }

  private invalidate(): void {
    this.drawn = null;
    this.refresh();
  }
}
