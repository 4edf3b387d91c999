//! What a comparison has found: a card for each mistake or unexplained difference, or else the pass.

import { button, type Child, h, icon, sentence } from "../../dom";
import type { Comparison, ExampleLine, ShownFinding, TopicName } from "../../engine/protocol";
import { words } from "../../words/language";
import { FILE_NAMES, type Input } from "./input";

export interface Compared {
  input: Input;
  comparison: Comparison;
  /** The topics that the suite covers. */
  covered: TopicName[];
  /** Moves the editor's cursor to a line of the script. */
  reveal(line: number): void;
}

export function findings(compared: Compared): HTMLElement[] {
  const { findings, otherLines, isEmpty, isSource, commands, fits } = compared.comparison;
  if (isSource) return [paragraph("card", words.sourceForOutput)];
  if (isEmpty) return [paragraph("card failed", words.emptyOutput)];
  const notes = whatWasLeftOut(compared.comparison);
  if (findings.length === 0) return [pass(compared), ...notes];
  const isLike = compared.input === "like";
  const count = (isCounted: (finding: ShownFinding) => boolean) =>
    findings.filter(isCounted).length;
  const tally = words.findingsTally({
    commands,
    mistakes: count(({ mistake, mayBeRight }) => mistake !== null && !mayBeRight),
    unexplained: count(({ mistake, mayBeRight }) => mistake === null && !mayBeRight),
    chosen: count(({ mayBeRight }) => mayBeRight),
  });
  return [
    paragraph("findings-tally", tally),
    ...(isLike && !fits ? [paragraph("hint", words.likeMayBeStale)] : []),
    ...notes,
    ...findings.map((finding) => card(finding, compared)),
    ...(otherLines > 0 ? [paragraph("hint", words.otherLines(otherLines))] : []),
    paragraph(
      "hint",
      words.gradeDoesMore(`ourc grade ${isLike ? "--like test.txt " : ""}main.cpp`),
    ),
  ];
}

function whatWasLeftOut({ leftOut, hasTypedInput }: Comparison): HTMLElement[] {
  const notes = hasTypedInput ? [paragraph("hint", words.typedInput)] : [];
  if (leftOut.length === 0) return notes;
  const lines = leftOut.map((text) => h("div", { class: "listed" }, h("samp", {}, text)));
  return [paragraph("hint", words.consoleCopy), h("div", { class: "listing" }, ...lines), ...notes];
}

function pass({ input, comparison, covered }: Compared): HTMLElement {
  const topics = covered.map((topic) => words.topics[topic]);
  const covers = {
    suite: words.suiteCovers(topics),
    script: words.scriptCovers,
    like: words.likeCovers,
  };
  return h(
    "div",
    { class: "card same" },
    h("h3", {}, icon("yes"), words.same[input](comparison.commands)),
    paragraph("", covers[input]),
    paragraph("", words.gradeCovers),
  );
}

function card(finding: ShownFinding, compared: Compared): HTMLElement {
  const { subject, mistake, mayBeRight, example, outputLine, expected, actual, lines } = finding;
  const row = (name: string, ...value: Child[]) =>
    h("div", {}, h("dt", {}, name), h("dd", {}, ...value));
  const title = mistake ? words.mistakeTitle(mistake) : words.subjects[subject];
  const file = compared.input === "script" ? null : FILE_NAMES[compared.input];
  const isExtra = subject === "extraLine" || subject === "loops";
  const rows = [
    example.length > 0 && row(isExtra ? words.after : words.example, listing(example, compared)),
    !isExtra && row(words.expected, line(expected, actual)),
    subject === "loops"
      ? actual !== null && row(words.repeats, line(actual, null))
      : row(words.actual, line(actual, expected)),
    mistake && !mayBeRight && row(words.rule, ...sentence(words.stateRule(mistake.rule))),
    mistake && row(words.cause, ...sentence(words.mistakeCause(mistake))),
  ];
  return h(
    "div",
    { class: mayBeRight ? "card doubtful" : "card failed" },
    h("h3", {}, ...sentence(title)),
    mayBeRight && paragraph("", words.mayBeRight),
    h("dl", {}, ...rows),
    subject === "stops" && paragraph("", words.lostLines),
    subject === "loops" && paragraph("", words.loopAdvice),
    paragraph(
      "hint",
      words.whereSeen({ file: example.length > 0 ? file : null, outputLine, lines }),
    ),
  );
}

/** The script's lines lead to the editor. Those of another input are only in its file. */
function listing(example: ExampleLine[], { input, reveal }: Compared): HTMLElement {
  const row = ({ number, before, command, after }: ExampleLine): HTMLElement => {
    const text = h("samp", {}, before, h("b", {}, command), after);
    const parts = [h("span", { class: "line-number" }, String(number)), text];
    return input === "script"
      ? button({ class: "listed" }, () => reveal(number), ...parts)
      : h("div", { class: "listed" }, ...parts);
  };
  return h("div", { class: "listing" }, ...example.map(row));
}

/** Marks where `text` departs from `other`, and makes the spaces there visible. */
function line(text: string | null, other: string | null): HTMLElement {
  if (text === null) return h("span", { class: "hint" }, words.noLine);
  const [own, others] = [[...text], [...(other ?? "")]];
  const start = own.findIndex((character, index) => character !== others[index]);
  if (start < 0 || other === null) return h("samp", {}, text || "↵");
  const departure = own.slice(start).join("");
  // Spaces among other differences would only be noise.
  const isOfSpaces = text.replace(/\s/g, "") === other.replace(/\s/g, "");
  const marked = isOfSpaces ? departure.replaceAll(" ", "·") : departure;
  return h("samp", {}, own.slice(0, start).join(""), h("mark", {}, marked));
}

function paragraph(kind: string, template: string): HTMLElement {
  return h("p", { class: kind || false }, ...sentence(template));
}
