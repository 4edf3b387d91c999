//! Draws the interpreter's marks on the text. They move with each edit until new ones arrive.

import { type Range, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import { h } from "../dom";
import type { LineResults, Marks, Place } from "../engine/protocol";
import { words } from "../words/language";

/**
 * Text that stands among the script's own. The style sheet draws it as generated content, since a
 * browser that edits a line may merge any real text in there into the script.
 */
export function inset(kind: string, text: string): HTMLElement {
  return h("span", { class: kind, "data-text": text });
}

/** Each part is a class and a text. */
class Remark extends WidgetType {
  constructor(private readonly parts: [string, string][]) {
    super();
  }

  override eq(other: Remark): boolean {
    return JSON.stringify(this.parts) === JSON.stringify(other.parts);
  }

  override toDOM(): HTMLElement {
    return h("span", {}, ...this.parts.map(([kind, text]) => inset(kind, text)));
  }

  override ignoreEvent(): boolean {
    return false;
  }
}

function layer() {
  const replace = StateEffect.define<DecorationSet>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (set, { effects, changes }) =>
      effects.findLast((effect) => effect.is(replace))?.value ?? set.map(changes),
    provide: (self) => EditorView.decorations.from(self),
  });
  return { field, show: (ranges: Range<Decoration>[]) => replace.of(Decoration.set(ranges, true)) };
}

// A layer's spans lie inside those of the layers after it.
const [colours, diagnostics, lit, command] = [layer(), layer(), layer(), layer()];

export const decorations = [colours, diagnostics, lit, command].map(({ field }) => field);

/** Takes the marks of each range in sight. Two ranges of one line both have its results. */
export function showMarks(ranges: Marks[]): StateEffect<unknown>[] {
  const lines = new Map(ranges.flatMap((range) => range.results).map((line) => [line.at, line]));
  const marks: Marks = {
    tokens: ranges.flatMap((range) => range.tokens),
    diagnostics: ranges.flatMap((range) => range.diagnostics),
    skipped: ranges.flatMap((range) => range.skipped),
    results: [...lines.values()],
    testNumber: ranges[0]?.testNumber ?? null,
  };
  const testNumber = marks.testNumber === null ? [] : [marks.testNumber];
  return [
    colours.show([
      ...marks.tokens.flatMap((token) => styled(token, `token-${token.class}`)),
      ...marks.results.map(results),
      ...testNumber.map((at) => remark(at, [["result aside", words.testNumber]])),
    ]),
    diagnostics.show([
      ...marks.skipped.flatMap((place) => styled(place, "skipped")),
      ...marks.diagnostics.map(({ from, to, index, isWarning }) => {
        if (from === to) {
          const widget = new Remark([["gap", ""]]);
          return Decoration.widget({ widget, side: 1, index }).range(from);
        }
        const kind = isWarning ? "underline warning" : "underline";
        return Decoration.mark({ class: kind, index }).range(from, to);
      }),
    ]),
  ];
}

export function showCommand(place: Place | null): StateEffect<unknown> {
  return command.show(place ? styled(place, "current") : []);
}

export function showLit(place: Place | null): StateEffect<unknown> {
  return lit.show(place ? styled(place, "lit") : []);
}

/** The diagnostic that is underlined at `position`, and its index among all. */
export function diagnosticAt(
  view: EditorView,
  position: number,
): (Place & { index: number }) | null {
  let found = null;
  view.state.field(diagnostics.field).between(position, position, (from, to, { spec }) => {
    if ("index" in spec) found = { from, to, index: spec.index };
  });
  return found;
}

function styled({ from, to }: Place, kind: string): Range<Decoration>[] {
  return from < to ? [Decoration.mark({ class: kind }).range(from, to)] : [];
}

function results(line: LineResults): Range<Decoration> {
  const parts = line.results.map(({ text, hasFailed }): [string, string] => [
    hasFailed ? "result failed" : "result",
    text,
  ]);
  if (line.more > 0) parts.push(["result aside", words.more(line.more)]);
  return remark(line.at, parts);
}

function remark(at: number, parts: [string, string][]): Range<Decoration> {
  return Decoration.widget({ widget: new Remark(parts), side: 2 }).range(at);
}
