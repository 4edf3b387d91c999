//! The worker, which holds the WebAssembly module and answers the page's questions in order.

import init, {
  catalog,
  compare_suite,
  decode,
  generate,
  kind_of_file,
  Playground,
  suite,
} from "ourc-wasm";
import type { Questions, Reply, Request } from "./protocol";

/** A call may have only so many arguments. */
const UNITS_PER_CALL = 8192;

let script: Playground;
let queue = Promise.resolve();

const answers: Questions = {
  outcome: () => ({ ...JSON.parse(script.outcome()), rows: script.rows() }),
  bytes: () => script.bytes(),
  marks: (from, to) => JSON.parse(script.marks(from, to)),
  focus: (cursor) => JSON.parse(script.focus(cursor)),
  report: (diagnostic) => JSON.parse(script.report(diagnostic)),
  inside: (command, step, top) => JSON.parse(script.inside(command, step, top)),
  complete: (cursor) => JSON.parse(script.complete(cursor)),
  likeInput: () => script.like_input(),
  likeContents: () => JSON.parse(script.like_contents()),
  compareLike: (output, isFile) => JSON.parse(script.compare_like(toUnits(output), isFile)),
  longestOutput: () => JSON.parse(script.longest_output()),
  compare: (output, isFile) => JSON.parse(script.compare(toUnits(output), isFile)),
  suite,
  compareSuite: (output, isFile) => JSON.parse(compare_suite(toUnits(output), isFile)),
  kindOfFile: (name, text, dialect) => JSON.parse(kind_of_file(name, toUnits(text), dialect)),
  catalog: () => JSON.parse(catalog()),
  decode(file, encoding, dialect) {
    const units = decode(file, encoding, dialect);
    return units ? fromUnits(units) : null;
  },
  generate,
};

// Text crosses as UTF-16 units, since a conversion to UTF-8 would lose the lone surrogates that
// stand for undecodable bytes.
function toUnits(text: string): Uint16Array {
  const units = new Uint16Array(text.length);
  for (let index = 0; index < text.length; index++) units[index] = text.charCodeAt(index);
  return units;
}

function fromUnits(units: Uint16Array): string {
  let text = "";
  for (let start = 0; start < units.length; start += UNITS_PER_CALL) {
    text += String.fromCharCode(...units.subarray(start, start + UNITS_PER_CALL));
  }
  return text;
}

async function take(request: Request): Promise<void> {
  if ("packedModule" in request) {
    const packed = Uint8Array.from(atob(request.packedModule), (byte) => byte.charCodeAt(0));
    // WebKit lets a worker of a local file read no `Blob`.
    const unpacked = new Response(packed).body?.pipeThrough(new DecompressionStream("gzip"));
    await init({ module_or_path: await new Response(unpacked).arrayBuffer() });
  } else if ("script" in request) {
    script?.free();
    script = new Playground(toUnits(request.script.text), request.script.dialect);
  } else {
    reply({ answer: Reflect.apply(answers[request.question], null, request.args) });
  }
}

function reply(message: Reply): void {
  postMessage(message);
}

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  queue = queue.then(() => take(data)).catch((error) => reply({ failure: String(error) }));
});
