//! The view of the command at the cursor: its steps, why it ends as it does, and its tree.

import { button, h, icon, iconButton } from "../dom";
import type { Editor } from "../editor/editor";
import { askAbout, type Draft, isSame } from "../engine/engine";
import type { Inside, Place } from "../engine/protocol";
import { type Phrase, words } from "../words/language";
import { answers, tokenTable, verdict } from "./steps";
import { treePicture } from "./tree";

const LONGEST_QUOTE = 200;

export class InsideView {
  readonly name: Phrase = (words) => words.inside;
  private readonly count = h("span", { class: "count" });
  private readonly backward = [
    iconButton(
      "first",
      (words) => words.firstToken,
      () => this.go(0),
    ),
    iconButton(
      "previous",
      (words) => words.previousToken,
      () => this.go(this.step - 1),
    ),
  ];
  private readonly forward = [
    button(
      { class: "primary" },
      () => this.go(this.step + 1),
      (words) => words.nextToken,
      icon("next"),
    ),
    iconButton(
      "last",
      (words) => words.lastToken,
      () => this.go(this.steps),
    ),
  ];
  private readonly table = h("div", {
    class: "tokens",
    tabindex: 0,
    role: "group",
    "aria-label": (words) => words.tokenByToken,
  });
  private readonly answers = h("dl", { class: "answers", "aria-live": "polite" });
  private readonly verdict = h("div");
  private readonly treeHint = h("p", { class: "hint pointed" });
  private readonly wholeTree = button(
    {},
    () => this.unfold(null),
    (words) => words.wholeTree,
  );
  private readonly tree = h("div", { class: "tree" });
  private readonly content = h(
    "div",
    { class: "stack", hidden: true },
    h(
      "div",
      { class: "heading" },
      h("h2", {}, (words) => words.tokenByToken),
      h("div", { class: "stepper" }, this.count, ...this.backward, ...this.forward),
    ),
    this.table,
    this.answers,
    this.verdict,
    h(
      "div",
      { class: "heading" },
      h("h2", {}, (words) => words.tree),
      this.treeHint,
      this.wholeTree,
    ),
    this.tree,
  );
  private readonly empty = h("p", { class: "empty", hidden: true }, (words) => words.noCommand);
  readonly element = h("div", { class: "inside scroller" }, this.content, this.empty);

  private command: number | null = null;
  private step = 0;
  private steps = 0;
  /** The node at the top of the picture, if that is not the root. */
  private top: number | null = null;
  private token: Place | null = null;
  private drawn: { draft: Draft; tree: string } | null = null;

  constructor(
    private readonly editor: Editor,
    private readonly refresh: () => void,
  ) {
    editor.onEdit.push(() => {
      this.top = null;
    });
    this.table.addEventListener("click", ({ target }) => {
      const cell = target instanceof Element ? target.closest("[data-step]") : null;
      if (cell) this.go(Number(cell.getAttribute("data-step")));
    });
    this.table.addEventListener("keydown", (event) => {
      const { step, steps } = this;
      const target = { ArrowLeft: step - 1, ArrowRight: step + 1, Home: 0, End: steps }[event.key];
      if (target === undefined) return;
      event.preventDefault();
      this.go(target);
    });
  }

  async show(draft: Draft, command: number | null): Promise<void> {
    if (this.element.hidden) return this.light(null);
    if (command !== this.command) [this.command, this.step, this.top] = [command, 0, null];
    const inside =
      command === null ? null : await askAbout(draft, "inside", command, this.step, this.top);
    if (!isSame(draft, this.editor.draft)) return;
    [this.content.hidden, this.empty.hidden] = [!inside, !!inside];
    if (!inside) return this.light(null);
    this.drawSteps(inside);
    this.drawTree(inside, draft);
  }

  private drawSteps(inside: Inside): void {
    const { step, steps, first, tokens } = inside;
    const [token, { assign }] = [tokens[step - first], this.editor.dialect];
    [this.steps, this.step] = [steps, Math.min(this.step, steps - 1)];
    this.count.textContent = words.stepOf(step + 1, steps);
    // A button that was really disabled would lose the keyboard's focus.
    for (const each of this.backward) each.ariaDisabled = String(step === 0);
    for (const each of this.forward) each.ariaDisabled = String(step === steps - 1);
    this.table.replaceChildren(tokenTable(inside));
    this.answers.replaceChildren(...(token ? answers(token, assign) : []));
    this.verdict.hidden = inside.verdict === "done";
    this.verdict.replaceChildren(verdict(inside, assign));
    const column = this.table.querySelector<HTMLElement>(".now");
    if (column) this.table.scrollLeft = column.offsetLeft - this.table.clientWidth * 0.6;
    this.light(token ?? null);
  }

  private drawTree({ tree, hasFailed }: Inside, draft: Draft): void {
    // Drawing the same tree again would take the focus from its node.
    const key = JSON.stringify([tree, hasFailed, words.tag]);
    if (this.drawn?.tree === key && isSame(this.drawn.draft, draft)) return;
    this.drawn = { draft, tree: key };
    this.wholeTree.hidden = this.top === null;
    this.treeHint.hidden = tree.length === 0;
    this.treeHint.replaceChildren(words.treeHint);
    if (tree.length === 0) {
      const reason = hasFailed ? words.noTree : words.nothingToCompute;
      this.tree.replaceChildren(h("p", { class: "hint" }, reason));
      return;
    }
    const hadFocus = [this.tree, this.wholeTree].some((part) =>
      part.contains(document.activeElement),
    );
    this.tree.replaceChildren(
      treePicture(tree, {
        point: (node) => this.point(node, draft),
        unfold: (node) => this.unfold(node.id),
      }),
    );
    const top = this.tree.querySelector("button");
    if (top) this.tree.scrollLeft = top.offsetLeft + (top.offsetWidth - this.tree.clientWidth) / 2;
    if (hadFocus) top?.focus();
  }

  /** The text is quoted too, since on a phone the editor is out of sight. */
  private point(node: Place | null, { doc }: Draft): void {
    const text = node && doc.sliceString(node.from, Math.min(node.to, node.from + LONGEST_QUOTE));
    this.treeHint.replaceChildren(text ? h("mark", {}, text) : words.treeHint);
    this.editor.light(node ?? this.token);
  }

  private light(token: Place | null): void {
    if (token || this.token) this.editor.light(token);
    this.token = token;
  }

  private go(step: number): void {
    this.step = Math.max(0, Math.min(step, this.steps - 1));
    this.refresh();
  }

  private unfold(top: number | null): void {
    this.top = top;
    this.refresh();
  }
}
