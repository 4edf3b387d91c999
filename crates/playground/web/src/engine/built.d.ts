//! What the build supplies.

declare const WORKER_SOURCE: string;
declare const OLDEST_BROWSERS: string[];
/** The WebAssembly module, gzipped and in base64. */
declare const PACKED_MODULE: string;

/** The bindings of `src/exports.rs`. */
declare module "ourc-wasm" {
  export default function init(options: { module_or_path: ArrayBuffer }): Promise<unknown>;
  export class Playground {
    constructor(text: Uint16Array, dialect: string);
    free(): void;
    outcome(): string;
    rows(): Uint32Array;
    bytes(): Uint8Array<ArrayBuffer>;
    marks(from: number, to: number): string;
    focus(cursor: number): string;
    report(index: number): string;
    inside(index: number, step: number, top: number | null): string;
    complete(cursor: number): string;
    like_input(): Uint8Array<ArrayBuffer>;
    like_contents(): string;
    compare_like(output: Uint16Array, isFile: boolean): string;
    longest_output(): string;
    compare(output: Uint16Array, isFile: boolean): string;
  }
  export function suite(): string;
  export function compare_suite(output: Uint16Array, isFile: boolean): string;
  export function kind_of_file(name: string, text: Uint16Array, dialect: string): string;
  export function catalog(): string;
  export function decode(file: Uint8Array, label: string, dialect: string): Uint16Array | undefined;
  export function generate(topic: string, seed: number): string;
}
