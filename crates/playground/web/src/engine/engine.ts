//! The page's handle on the worker. If the worker fails, the next question starts a new one.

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

let worker: Worker | null = null;
let sent: Draft | null = null;
const waiting: { resolve(answer: never): void; reject(error: Error): void }[] = [];

/** Asks something that is about no script. */
export function ask<Q extends keyof Questions>(
  question: Q,
  ...args: Parameters<Questions[Q]>
): Promise<ReturnType<Questions[Q]>> {
  return new Promise((resolve, reject) => {
    send({ question, args });
    waiting.push({ resolve, reject });
  });
}

export async function askAbout<Q extends keyof Questions>(
  draft: Draft,
  question: Q,
  ...args: Parameters<Questions[Q]>
): Promise<ReturnType<Questions[Q]>> {
  if (!isSame(sent, draft)) {
    send({ script: { text: draft.doc.toString(), dialect: draft.dialect } });
    sent = draft;
  }
  return ask(question, ...args);
}

function send(request: Request): void {
  worker ??= start();
  worker.postMessage(request);
}

function start(): Worker {
  const source = new Blob([WORKER_SOURCE], { type: "text/javascript" });
  const started = new Worker(URL.createObjectURL(source));
  started.onerror = (event) => fail(event.message);
  started.onmessage = ({ data }: MessageEvent<Reply>) => {
    if ("failure" in data) fail(data.failure);
    else waiting.shift()?.resolve(data.answer as never);
  };
  started.postMessage({ packedModule: PACKED_MODULE } satisfies Request);
  return started;
}

function fail(reason: string): void {
  worker?.terminate();
  worker = sent = null;
  for (const { reject } of waiting.splice(0)) reject(new Error(reason));
}
