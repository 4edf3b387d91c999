//! What the page may ask the interpreter. The answers' types are generated from the Rust ones.

import type * as answers from "./answers";

export type * from "./answers";

/** The worker's methods. Those down to `compare` are about the script that it last got. */
export interface Questions {
  outcome(): OutcomeWithRows;
  bytes(): Uint8Array<ArrayBuffer>;
  marks(from: number, to: number): answers.Marks;
  focus(cursor: number): answers.Focus | null;
  report(diagnostic: number): answers.FullReport | null;
  inside(command: number, step: number, top: number | null): answers.Inside | null;
  complete(cursor: number): answers.Completion;
  likeInput(): Uint8Array<ArrayBuffer>;
  likeContents(): answers.LikeContents | null;
  compareLike(output: string, isFile: boolean): answers.Comparison | null;
  longestOutput(): answers.LongestOutput;
  compare(output: string, isFile: boolean): answers.Comparison | null;
  suite(): string;
  compareSuite(output: string, isFile: boolean): answers.Comparison | null;
  kindOfFile(name: string, text: string, dialect: string): answers.FileKind;
  catalog(): answers.Catalog;
  decode(file: Uint8Array, encoding: string, dialect: string): string | null;
  generate(topic: answers.TopicName | "", seed: number): string;
}

export type Request =
  { packedModule: string } | { script: Script } | { question: keyof Questions; args: unknown[] };

/** Each question has one reply, in order. */
export type Reply = { answer: unknown } | { failure: string };

export interface Script {
  text: string;
  dialect: string;
}

export interface OutcomeWithRows extends answers.Outcome {
  /** For each line of the transcript, where its command starts and its `RowKind`. */
  rows: Uint32Array;
}

export const RowKind = { frame: 0, value: 1, error: 2 } as const;
