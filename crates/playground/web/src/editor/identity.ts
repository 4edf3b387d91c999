//! Which script the editor's text belongs to, and in which dialect. Both are part of the editor's
//! state, so undoing and redoing change them together with the text.

import { invertedEffects } from "@codemirror/commands";
import {
  EditorState,
  type Extension,
  StateEffect,
  StateField,
  type Transaction,
} from "@codemirror/state";
import type { Dialect } from "../engine/protocol";

/** Stands for one script through all its edits. */
export type Identity = object;

export interface OpenScript {
  identity: Identity;
  dialect: Dialect;
}

export const switchScript = StateEffect.define<OpenScript>();

const field = StateField.define<OpenScript>({
  create: () => {
    throw new Error("`tracksScript` gives the first value");
  },
  update: (script, { effects }) =>
    effects.findLast((effect) => effect.is(switchScript))?.value ?? script,
});

export function currentScript(state: EditorState): OpenScript {
  return state.field(field);
}

export function tracksScript(dialect: Dialect): Extension {
  return [
    field.init(() => ({ identity: {}, dialect })),
    invertedEffects.of(({ effects, startState }) => {
      const isSwitch = effects.some((effect) => effect.is(switchScript));
      return isSwitch ? [switchScript.of(currentScript(startState))] : [];
    }),
    // What is typed over a whole script is a new one, so the old one is not lost.
    EditorState.transactionExtender.of((transaction) => {
      if (!replacesEverything(transaction)) return null;
      const script = { ...currentScript(transaction.startState), identity: {} };
      return { effects: switchScript.of(script) };
    }),
  ];
}

function replacesEverything(transaction: Transaction): boolean {
  const { doc, selection } = transaction.startState;
  const { from, to, empty } = selection.main;
  const isTyped = transaction.isUserEvent("input") || transaction.isUserEvent("delete");
  if (!transaction.docChanged || !isTyped || empty) return false;
  return doc.sliceString(0, from).trim() === "" && doc.sliceString(to).trim() === "";
}
