//! What the page may ask the interpreter, and the shapes of the answers that the Rust side writes.

/** The worker's methods. Those down to `compare` are about the script that it last got. */
export interface Questions {
  outcome(): Outcome;
  bytes(): Uint8Array<ArrayBuffer>;
  marks(from: number, to: number): Marks;
  focus(cursor: number): Focus | null;
  report(diagnostic: number): Report | null;
  inside(command: number, step: number, top: number | null): Inside | null;
  complete(cursor: number): Completion;
  compare(output: string): Comparison | null;
  catalog(): Catalog;
  decode(file: Uint8Array, encoding: string, dialect: string): string | null;
  generate(topic: string, seed: number): string;
}

export type Request =
  { packedModule: string } | { script: Script } | { question: keyof Questions; args: unknown[] };

/** Each question has one reply, in order. */
export type Reply = { answer: unknown } | { failure: string };

export interface Script {
  text: string;
  dialect: string;
}

export interface Place {
  from: number;
  to: number;
}

export interface Word extends Place {
  text: string;
}

export interface Dialect {
  name: string;
  extension: string;
  assign: string;
  printsErrors: boolean;
  canCompare: boolean;
  summary: ["example" | "operators" | "functions" | "predefined" | "keywords", string][];
}

export interface Catalog {
  dialects: [Dialect, ...Dialect[]];
  topics: string[];
}

export interface Outcome {
  transcript: string;
  /** For each line of the transcript, where its command starts and its `RowKind`. */
  rows: Uint32Array;
  commands: number;
  errors: number;
  warnings: number;
  hasTestNumber: boolean;
  refusal: "binary" | "tooLarge" | null;
}

export const RowKind = { frame: 0, value: 1, error: 2 } as const;

export interface LineResults {
  at: number;
  results: { text: string; hasFailed: boolean }[];
  more: number;
}

export interface Marks {
  tokens: (Place & { class: string })[];
  diagnostics: (Place & { index: number; isWarning: boolean })[];
  skipped: Place[];
  results: LineResults[];
  testNumber: number | null;
}

export interface Focus {
  index: number;
  place: Place;
  rows: Place;
  diagnostic: number | null;
}

export interface Fix {
  message: string;
  isSure: boolean;
  edits: (Place & { insert: string })[];
}

/** Its text has a terminal's colour codes. */
export interface Report extends Word {
  fixes: Fix[];
}

export interface Completion {
  from: number;
  words: { word: string; value: string | null }[];
}

export type Question = "recognized" | "allowed" | "defined";
export type Mark = "yes" | "no" | "excused" | "later" | "blank";

export type Answer =
  | ("notAsked" | "recognized" | "unrecognized" | "endOfInput")
  | ("allowed" | "cannotOpen" | "needsOperand" | "needsNumber" | "needsUnsigned" | "needsOpen")
  | ("needsClose" | "needsName" | "needsEnd" | "unfinished" | "constant" | "tooDeep")
  | ("noName" | "reserved" | "waits" | "assigned" | "defined" | "undefined" | "readAsZero");

export type Verdict =
  | ("done" | "quit" | "unrecognized" | "unexpected" | "undefined" | "undefinedLate")
  | ("unfinished" | "zeroDivisor" | "hugeLiteral" | "evaluation");

export interface Token extends Word {
  kind: string;
  class: string;
  answers: [Answer, Mark][] | null;
  waiting: string | null;
}

export interface TreeNode extends Word {
  id: number;
  kind: string;
  value: string | null;
  type: string | null;
  children: number[];
  isFolded: boolean;
  hasFailed: boolean;
  isConverted: boolean;
}

export interface Inside {
  steps: number;
  step: number;
  first: number;
  tokens: Token[];
  verdict: Verdict;
  last: Word;
  lastName: string | null;
  result: string;
  hasFailed: boolean;
  outranked: (Word & { question: Question })[];
  dropped: "line" | "statement" | null;
  tree: TreeNode[];
}

export interface Difference {
  command: Word | null;
  expected: string | null;
  actual: string | null;
  rule: string | null;
}

export interface Comparison {
  commands: number;
  first: Difference[];
  more: number;
}
