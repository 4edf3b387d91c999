//! Files on their way in: choosing, dropping and decoding them.

import { button, type Child, h, icon, sentence } from "../dom";
import { ask } from "../engine/engine";
import type { Dialect, FileKind } from "../engine/protocol";
import { dismiss, notify } from "../notice";
import { type Phrase, words } from "../words/language";

const LARGEST_FILE = 16 << 20;
/** So much of a file shows whether it is an output. */
const TELLING_BYTES = 64 << 10;

/** The encodings of the WHATWG standard, which `--encoding` takes too. */
const ENCODINGS = [
  ...["Big5", "GBK", "GB18030", "Shift_JIS", "EUC-JP", "ISO-2022-JP", "EUC-KR"],
  ...["UTF-8", "UTF-16LE", "UTF-16BE"],
  ...[874, 1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258].map((page) => `Windows-${page}`),
  ...[2, 3, 4, 5, 6, 7, 8, 10, 13, 14, 15, 16].map((part) => `ISO-8859-${part}`),
  ...["IBM866", "KOI8-R", "KOI8-U", "Macintosh", "x-mac-cyrillic"],
];

/** A file that has been read as UTF-8 or UTF-16. */
export interface ReadFile {
  bytes: Uint8Array;
  text: string;
  kind: FileKind;
}

/** Says why, if it returns nothing. */
export async function readText(file: File, dialect: string): Promise<ReadFile | null> {
  // Whatever was said of the last file is over.
  dismiss();
  if (file.size > LARGEST_FILE) return refuse((words) => words.largeFile, file.name);
  const buffer = await file.arrayBuffer().catch(() => null);
  if (!buffer) return refuse((words) => words.unreadableFile, file.name);
  const bytes = new Uint8Array(buffer);
  const text = await decode(file.name, bytes, "", dialect);
  if (text === null) return null;
  return { bytes, text, kind: await ask("kindOfFile", file.name, text, dialect) };
}

export function startOfFile(file: File, bytes: number): File {
  return file.size > bytes ? new File([file.slice(0, bytes)], file.name) : file;
}

/** Whether a file is too large to open, but is an output, of which Compare needs only the start. */
export async function isHugeOutput(file: File, dialect: string): Promise<boolean> {
  if (file.size <= LARGEST_FILE) return false;
  const start = await readText(startOfFile(file, TELLING_BYTES), dialect);
  return start?.kind === "output";
}

/** Says why, if it returns nothing. */
export async function decode(name: string, bytes: Uint8Array, encoding: string, dialect: string) {
  const text = await ask("decode", bytes, encoding, dialect);
  return text ?? refuse((words) => words.binaryFile, name);
}

/** The dialect that the extension of a file's name chooses. */
export function dialectOfFile(name: string, dialects: Dialect[]): Dialect | undefined {
  return dialects.find(({ extension }) => name.toLowerCase().endsWith(`.${extension}`));
}

/** The page cannot compile a student's interpreter, and says what can. */
export function warnOfSource(file: string, offer?: () => Child): void {
  const command = `ourc grade ${/^[\p{L}\p{N}._-]+$/u.test(file) ? file : `"${file}"`}`;
  notify("trouble", () => [
    h("span", {}, ...sentence(words.sourceFile, { file, command })),
    offer?.() ?? null,
  ]);
}

function refuse(reason: Phrase, file: string): null {
  notify("trouble", () => [h("span", {}, ...sentence(reason(words), { file }))]);
  return null;
}

export function filePicker(label: Phrase, take: (file: File) => void): HTMLElement {
  const input = h("input", { type: "file", hidden: true });
  input.addEventListener("change", () => {
    const file = input.files?.[0];
    if (file) take(file);
    input.value = "";
  });
  const picker = button({}, () => input.click(), icon("folder"), h("span", {}, label));
  return h("span", { class: "picker" }, picker, input);
}

export function encodingPicker(chosen: string, take: (encoding: string) => void): HTMLElement {
  const option = (value: string) =>
    h("option", { value, selected: value === chosen }, value || words.automatic);
  const select = h("select", { id: "encoding" }, ...["", ...ENCODINGS].map(option));
  select.addEventListener("change", () => take(select.value));
  return h("label", {}, words.encoding, select);
}

/** Gives a dropped file to the first zone that holds the place of the drop, or else to the last. */
export function acceptDrops(zones: { element: HTMLElement; take(file: File): void }[]): void {
  const onDrag = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    // The editor would put the file's text in at the pointer, in the wrong encoding.
    event.preventDefault();
    event.stopPropagation();
    const holdsTarget = ({ element }: (typeof zones)[number]) =>
      event.composedPath().includes(element);
    const zone = zones.find(holdsTarget) ?? zones.at(-1);
    for (const { element } of zones) {
      element.classList.toggle("drop-zone", event.type === "dragover" && element === zone?.element);
    }
    const file = event.dataTransfer.files[0];
    if (event.type === "drop" && file) zone?.take(file);
  };
  for (const type of ["dragover", "dragleave", "drop"] as const)
    addEventListener(type, onDrag, true);
}
