//! The transcript. Its text is plain, and the marks of the rows in sight are drawn behind it.

import { button, h, icon } from "../dom";
import type { Editor } from "../editor/editor";
import { type OutcomeWithRows, type Place, RowKind } from "../engine/protocol";
import { copyButton, download } from "../transfer";
import { type Phrase, words } from "../words/language";

/** In pixels, as in the style sheet. */
const ROW_HEIGHT = 24;
/** A long transcript is cut into blocks, and the browser lays out only those in sight. */
const ROWS_PER_BLOCK = 50;

/** Its text, and how many rows that is. */
type Block = [string, number];

function* blocksOf(text: string): Generator<Block> {
  for (let start = 0, end = 0; start < text.length; start = end) {
    let rows = 0;
    for (; rows < ROWS_PER_BLOCK && end < text.length; rows++) {
      end = text.indexOf("\n", end) + 1 || text.length;
    }
    yield [text.slice(start, end), rows];
  }
}

export class TranscriptView {
  readonly name: Phrase = (words) => words.transcript;
  private readonly hint = h("p", { class: "hint" });
  private readonly empty = h("p", { class: "empty" }, (words) => words.nothingPrinted);
  private readonly printed = h("pre", { "data-testid": "transcript", lang: "en" });
  private readonly bands = h("div", { "aria-hidden": "true" });
  private readonly sheet = h("div", { class: "sheet" }, this.bands, this.printed);
  private readonly scroller = h(
    "div",
    { class: "scroller", tabindex: 0, role: "group", "aria-label": this.name },
    this.sheet,
    this.empty,
  );
  readonly element = h(
    "div",
    { class: "transcript" },
    h(
      "div",
      { class: "bar" },
      this.hint,
      copyButton(
        (words) => words.copy,
        () => this.text,
      ),
      button(
        {},
        () => download("transcript.txt", this.text),
        icon("download"),
        (words) => words.download,
      ),
    ),
    this.scroller,
  );
  private text = "";
  private blocks: Block[] = [];
  private rows: Uint32Array = new Uint32Array();
  private current: Place = { from: 0, to: 0 };
  /** Asking the scroller at each key would force a layout. */
  private sight = { scrollTop: 0, clientHeight: 0 };

  constructor(private readonly editor: Editor) {
    const measure = (isResized: boolean): void => {
      this.sight = { scrollTop: this.scroller.scrollTop, clientHeight: this.scroller.clientHeight };
      this.showRows(this.current, isResized);
    };
    this.scroller.addEventListener("scroll", () => measure(false));
    new ResizeObserver(() => measure(true)).observe(this.scroller);
    this.sheet.addEventListener("click", ({ clientY }) => {
      this.select(Math.floor((clientY - this.sheet.getBoundingClientRect().top) / ROW_HEIGHT));
    });
    this.scroller.addEventListener("keydown", (event) => {
      const row = { ArrowUp: this.current.from - 1, ArrowDown: this.current.to }[event.key];
      if (row !== undefined && this.select(row)) event.preventDefault();
    });
  }

  showOutcome({ transcript, rows }: OutcomeWithRows): void {
    const { printsErrors } = this.editor.dialect;
    this.hint.textContent = printsErrors ? words.transcriptHint : words.transcriptLacksErrors;
    this.empty.hidden = transcript !== "";
    [this.text, this.rows] = [transcript, rows];
    const blocks = [...blocksOf(transcript)];
    for (const [index, [text, lines]] of blocks.entries()) {
      if (this.blocks[index]?.[0] === text) continue;
      const block = this.printed.children[index] ?? this.printed.appendChild(h("span"));
      block.textContent = text;
      if (this.blocks[index]?.[1] !== lines)
        block.setAttribute("style", `height: ${lines * ROW_HEIGHT}px`);
    }
    for (const _ of this.blocks.slice(blocks.length)) this.printed.lastChild?.remove();
    this.blocks = blocks;
  }

  /** Marks the answer of the command at the cursor, and may scroll to it. */
  showRows(rows: Place, scrolls: boolean): void {
    this.current = rows;
    const { scrollTop, clientHeight } = this.sight;
    const top = rows.from * ROW_HEIGHT - scrollTop;
    if (scrolls && (top < 0 || top + 2 * ROW_HEIGHT > clientHeight)) {
      this.scroller.scrollTop = scrollTop + top - clientHeight / 2;
    }
    this.drawBands();
  }

  private select(row: number): boolean {
    const [start = 0, kind = RowKind.frame] = [this.rows[2 * row], this.rows[2 * row + 1]];
    if (kind !== RowKind.frame) this.editor.reveal(start);
    return kind !== RowKind.frame;
  }

  private drawBands(): void {
    const { scrollTop, clientHeight } = this.sight;
    const { doc } = this.editor.view.state;
    const end = Math.min(this.rows.length / 2, (scrollTop + clientHeight) / ROW_HEIGHT);
    const bands = [];
    for (let row = Math.max(0, Math.floor(scrollTop / ROW_HEIGHT) - 1); row < end; row++) {
      const [start = 0, kind] = [this.rows[2 * row], this.rows[2 * row + 1]];
      if (kind === RowKind.frame) continue;
      const band = h("div", { class: "band", style: `top: ${row * ROW_HEIGHT}px` });
      band.dataset.line = String(doc.lineAt(Math.min(start, doc.length)).number);
      band.classList.toggle("failed", kind === RowKind.error);
      band.classList.toggle("current", this.current.from <= row && row < this.current.to);
      bands.push(band);
    }
    this.bands.replaceChildren(...bands);
    this.sheet.style.setProperty("--digits", String(String(doc.lines).length));
  }
}
