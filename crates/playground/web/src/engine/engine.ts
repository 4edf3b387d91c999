//! The page's handle on its workers. If one fails, the next question starts a new one.

import type { Text } from "@codemirror/state";
import type { Questions, Reply, Request } from "./protocol";

/** A script as the editor holds it. Comparing two takes no time, however long they are. */
export interface Draft {
  doc: Text;
  dialect: string;
}

export function isSame(one: Draft | null, other: Draft): boolean {
  return one?.doc === other.doc && one.dialect === other.dialect;
}

type Arguments<Q extends keyof Questions> = Parameters<Questions[Q]>;
type Answer<Q extends keyof Questions> = Promise<ReturnType<Questions[Q]>>;

class Engine {
  private worker: Worker | null = null;
  private sent: Draft | null = null;
  private readonly waiting: { resolve(answer: never): void; reject(error: Error): void }[] = [];

  ask<Q extends keyof Questions>(draft: Draft | null, question: Q, args: Arguments<Q>): Answer<Q> {
    return new Promise((resolve, reject) => {
      if (draft && !isSame(this.sent, draft)) {
        this.send({ script: { text: draft.doc.toString(), dialect: draft.dialect } });
        this.sent = draft;
      }
      this.send({ question, args });
      this.waiting.push({ resolve, reject });
    });
  }

  private send(request: Request): void {
    this.worker ??= this.start();
    this.worker.postMessage(request);
  }

  private start(): Worker {
    const source = new Blob([WORKER_SOURCE], { type: "text/javascript" });
    const worker = new Worker(URL.createObjectURL(source));
    worker.onerror = (event) => this.fail(event.message);
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ("failure" in data) this.fail(data.failure);
      else this.waiting.shift()?.resolve(data.answer as never);
    };
    worker.postMessage({ packedModule: PACKED_MODULE } satisfies Request);
    return worker;
  }

  private fail(reason: string): void {
    this.worker?.terminate();
    this.worker = this.sent = null;
    for (const { reject } of this.waiting.splice(0)) reject(new Error(reason));
  }
}

// Results must wait neither for a report, which tries out fixes, nor for a comparison, which tries
// out mistakes. Each worker starts when it is first asked.
const [quick, reporting, comparing] = [new Engine(), new Engine(), new Engine()];
const ENGINES: Partial<Record<keyof Questions, Engine>> = {
  report: reporting,
  likeInput: comparing,
  likeContents: comparing,
  compareLike: comparing,
  longestOutput: comparing,
  compare: comparing,
  compareSuite: comparing,
  suite: comparing,
};

/** Asks something that is about no script. */
export function ask<Q extends keyof Questions>(question: Q, ...args: Arguments<Q>): Answer<Q> {
  return (ENGINES[question] ?? quick).ask(null, question, args);
}

export function askAbout<Q extends keyof Questions>(
  draft: Draft,
  question: Q,
  ...args: Arguments<Q>
): Answer<Q> {
  return (ENGINES[question] ?? quick).ask(draft, question, args);
}
