//! The editor. It knows no language: colours, results, reports and names all come from the worker.

import {
  acceptCompletion,
  autocompletion,
  type CompletionContext,
  type CompletionResult,
  moveCompletionSelection,
} from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { Compartment, EditorState, type Extension, Transaction } from "@codemirror/state";
import {
  EditorView,
  highlightSpecialChars,
  hoverTooltip,
  keymap,
  lineNumbers,
  placeholder,
  type Tooltip,
} from "@codemirror/view";
import { h } from "../dom";
import { askAbout, type Draft } from "../engine/engine";
import type { Dialect, Place } from "../engine/protocol";
import { onSwitch, words } from "../words/language";
import { decorations, diagnosticAt, inset, showLit } from "./decorations";
import {
  currentScript,
  type Identity,
  type OpenScript,
  switchScript,
  tracksScript,
} from "./identity";
import { fixButtons, reportText } from "./report";

/** The lone surrogates that stand for bytes which are no UTF-8. */
export const STRAY_BYTE = /[\udc80-\udcff]/u;

export class Editor {
  readonly view: EditorView;
  /** Called when the text, the dialect or the script's identity changes. */
  readonly onEdit: (() => void)[] = [];
  /** Called then too, and when the cursor moves or the text scrolls. */
  readonly onUpdate: (() => void)[] = [];
  private readonly readOnly = new Compartment();

  constructor(dialect: Dialect) {
    const language = new Compartment();
    this.view = new EditorView({
      extensions: [
        lineNumbers(),
        history(),
        tracksScript(dialect),
        this.readOnly.of([]),
        highlightSpecialChars({ addSpecialChars: STRAY_BYTE, render: specialCharacter }),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "Script", tabindex: "0" }),
        autocompletion({
          override: [(context) => this.complete(context)],
          icons: false,
          // Enter takes a name only after it was chosen. Otherwise it starts a new line.
          selectOnOpen: false,
        }),
        keymap.of([{ key: "Tab", run: acceptChosenOrFirst }, ...defaultKeymap, ...historyKeymap]),
        hoverTooltip((_, position) => this.explain(position), { hideOnChange: true }),
        EditorView.domEventHandlers({ beforeinput: insertLines }),
        decorations,
        language.of(phrases()),
        EditorView.updateListener.of((update) => {
          const isSwitched = currentScript(update.startState) !== currentScript(update.state);
          if (update.docChanged || isSwitched) this.announceEdit();
          else if (update.selectionSet || update.viewportChanged) this.announceUpdate();
        }),
      ],
    });
    onSwitch(() => this.view.dispatch({ effects: language.reconfigure(phrases()) }));
  }

  get draft(): Draft {
    return { doc: this.view.state.doc, dialect: this.dialect.name };
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  get dialect(): Dialect {
    return currentScript(this.view.state).dialect;
  }

  get identity(): Identity {
    return currentScript(this.view.state).identity;
  }

  setDialect(dialect: Dialect): void {
    this.view.dispatch({
      effects: switchScript.of({ identity: this.identity, dialect }),
      annotations: isolateHistory.of("full"),
    });
  }

  setReadOnly(isReadOnly: boolean): void {
    this.view.dispatch({ effects: this.readOnly.reconfigure(EditorState.readOnly.of(isReadOnly)) });
  }

  /** Puts in another script, as one step of the history if it `isUndoable`. */
  open(text: string, script: OpenScript, isUndoable: boolean): void {
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert: text },
      selection: { anchor: 0 },
      effects: [switchScript.of(script), EditorView.scrollIntoView(0)],
      annotations: [isolateHistory.of("full"), Transaction.addToHistory.of(isUndoable)],
    });
  }

  /** Moves the cursor, and leaves the keyboard's focus where it is. */
  reveal(position: number): void {
    const anchor = Math.min(position, this.view.state.doc.length);
    this.view.dispatch({ selection: { anchor } });
    // `scrollIntoView` would also scroll a phone's page away from what was tapped.
    const { scrollDOM, documentPadding } = this.view;
    const line = this.view.lineBlockAt(anchor);
    const top = line.top + documentPadding.top - scrollDOM.scrollTop;
    if (top < 0 || top + line.height > scrollDOM.clientHeight) {
      scrollDOM.scrollTop += top - scrollDOM.clientHeight / 3;
    }
  }

  revealLine(line: number): void {
    const { doc } = this.view.state;
    this.reveal(doc.line(Math.min(line, doc.lines)).from);
  }

  prepend(text: string): void {
    this.view.dispatch({ changes: { from: 0, insert: text } });
  }

  light(place: Place | null): void {
    const fits = place !== null && place.to <= this.view.state.doc.length;
    this.view.dispatch({ effects: showLit(fits ? place : null) });
  }

  private announceEdit(): void {
    for (const listener of this.onEdit) listener();
    this.announceUpdate();
  }

  private announceUpdate(): void {
    for (const listener of this.onUpdate) listener();
  }

  private async complete({ state, pos, explicit }: CompletionContext) {
    const { from, words } = await askAbout({ ...this.draft, doc: state.doc }, "complete", pos);
    // A whole name gets no list, which would take the arrow keys for nothing.
    const typed = state.sliceDoc(from, pos);
    if (!explicit && (!typed || words.some(({ word }) => word === typed))) return null;
    const options = words.map(({ word, value }) => ({ label: word, detail: value ?? undefined }));
    return { from, options } satisfies CompletionResult;
  }

  private async explain(position: number): Promise<Tooltip | null> {
    const [draft, diagnostic] = [this.draft, diagnosticAt(this.view, position)];
    const report = diagnostic && (await askAbout(draft, "report", diagnostic.index));
    if (!report) return null;
    const parts = [reportText(report), fixButtons(report, draft, this.view)];
    const dom = h("div", { class: "hover-report", tabindex: 0 }, ...parts);
    return { pos: diagnostic.from, end: diagnostic.to, create: () => ({ dom }) };
  }
}

function acceptChosenOrFirst(view: EditorView): boolean {
  return acceptCompletion(view) || (moveCompletionSelection(true)(view) && acceptCompletion(view));
}

/** Many lines can arrive without a paste, from a phone's clipboard bar. A browser is slow at those. */
function insertLines({ inputType, data }: InputEvent, view: EditorView): boolean {
  if (inputType !== "insertText" || !data?.includes("\n") || view.state.readOnly) return false;
  view.dispatch(view.state.replaceSelection(data), { userEvent: "input", scrollIntoView: true });
  return true;
}

function phrases(): Extension {
  return [
    placeholder(words.placeholder),
    EditorState.phrases.of({ Completions: words.completions }),
  ];
}

/** Spells a character that cannot be shown as reports do. */
function specialCharacter(code: number): HTMLElement {
  const isByte = STRAY_BYTE.test(String.fromCodePoint(code));
  const text = isByte ? `\\x${(code & 0xff).toString(16)}` : `\\u{${code.toString(16)}}`;
  return inset("special", text);
}
