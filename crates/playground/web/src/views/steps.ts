//! The three questions: as a table of all tokens, in words for one token, and their upshot.

import { type Child, h, icon, sentence } from "../dom";
import type { Inside, Mark, Question, ShownToken } from "../engine/protocol";
import { words } from "../words/language";

const QUESTIONS: Question[] = ["recognized", "allowed", "defined"];

/** A column for each token. Each cell has its column's step in `data-step`. */
export function tokenTable({ tokens, first, step }: Inside): HTMLElement {
  const cell = (tag: "th" | "td", token: ShownToken, index: number, ...children: Child[]) => {
    const at = first + index;
    const state = !token.answers ? "unread" : at === step ? "now" : at > step ? "ahead" : "past";
    return h(tag, { class: state, "data-step": at, scope: tag === "th" && "col" }, ...children);
  };
  const heads = tokens.map((token, index) => {
    const kind = h("small", {}, token.answers ? words.tokenKind(token.kind) : words.skipped);
    return cell("th", token, index, h("code", { class: `token-${token.class}` }, token.text), kind);
  });
  const rows = QUESTIONS.map((question, row) => {
    const cells = tokens.map((token, index) => {
      const answer = token.answers?.[row];
      const name = question === "defined" && token.waiting && h("code", {}, token.waiting);
      return cell("td", token, index, answer ? markIcon(answer[1]) : null, name);
    });
    return h("tr", {}, h("th", { scope: "row" }, words.questions[question]), ...cells);
  });
  const head = h("tr", {}, h("th", { scope: "row" }, words.token), ...heads);
  return h("table", {}, h("thead", {}, head), h("tbody", {}, ...rows));
}

export function answers(token: ShownToken, assign: string): HTMLElement[] {
  const kind = words.tokenKind(token.kind);
  const values = { token: token.text, kind, name: token.waiting ?? token.text, assign };
  return QUESTIONS.map((question, row) => {
    const [answer, mark] = token.answers?.[row] ?? ["notAsked", "blank"];
    const opening = question === "defined" && token.waiting !== null && words.nowJudged;
    return h(
      "div",
      { class: mark },
      h("dt", {}, markIcon(mark), words.questions[question]),
      h("dd", {}, opening, ...sentence(words.answers[answer], values)),
    );
  });
}

export function verdict(inside: Inside, assign: string): HTMLElement {
  const { hasFailed, result, last, lastName, ruling, unjudged, outranked, dropped } = inside;
  const values = { token: last.text, name: lastName ?? unjudged ?? "", assign };
  const reasons = [
    words.verdicts[inside.verdict],
    inside.verdict === "unexpected" && words.brokenRule(words.answers[ruling]),
    unjudged !== null && words.unjudged,
  ];
  const asides = [
    ...outranked.map(({ question, text }) => sentence(words.outranked[question], { token: text })),
    ...(dropped ? [[words.dropped[dropped]]] : []),
  ];
  return h(
    "div",
    { class: hasFailed ? "card failed" : "card" },
    h(
      "div",
      { class: "card-head" },
      h("h2", {}, hasFailed ? words.whyItWins : words.result),
      result !== "" && h("samp", {}, result),
    ),
    ...reasons.map((reason) => reason && h("p", {}, ...sentence(reason, values))),
    asides.length > 0 && h("ul", {}, ...asides.map((parts) => h("li", {}, ...parts))),
  );
}

function markIcon(mark: Mark): HTMLElement {
  const label = words.marks[mark];
  return h(
    "span",
    { class: `mark ${mark}`, role: "img", "aria-label": label, title: label },
    icon(mark),
  );
}
