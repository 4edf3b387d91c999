//! The licences of all that the page holds ask that their notices go along, and the page travels alone.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** A work of others, and the files of its notice. */
interface Work {
  name: string;
  files: string[];
}

export function npmPackage(folder: string): Work {
  const files = readdirSync(folder).filter((name) => /^licen[cs]e/i.test(name));
  if (files.length === 0) throw new Error(`${folder} has no licence file`);
  const name = folder.replace("node_modules/", "");
  return { name, files: files.map((file) => join(folder, file)) };
}

/** The works in a folder that `.ci/notices` has filled. */
export function rustWorks(folder: string): Work[] {
  const entries = readdirSync(folder, { withFileTypes: true });
  return entries
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => ({
      name,
      files: readdirSync(join(folder, name)).map((file) => join(folder, name, file)),
    }));
}

/** An HTML comment. Most works have the same few texts, and each of those is given once. */
export function noticeComment(works: Work[]): string {
  const firstUse = new Map<string, string>();
  const once = (text: string, work: string): string => {
    const words = text.trim().replace(/\s+/g, " ");
    const earlier = firstUse.get(words);
    if (earlier) return `(The same text as is given above, under ${earlier}.)`;
    firstUse.set(words, work);
    return text.trim();
  };
  const notices = works.map(({ name, files }) => {
    const texts = files.flatMap(textsOf).map((text) => once(text, name));
    return [`==== ${name}`, ...texts].join("\n\n");
  });
  const opening = "This page holds these works of others, each under its own terms.";
  // Two dashes could end the comment.
  return `<!--\n${[opening, ...notices].join("\n\n").replaceAll(/--+/g, "-")}\n-->\n`;
}

/** The notice of Rust's standard library is a web page, with each licence in a `<pre>`. */
function textsOf(file: string): string[] {
  const text = readFileSync(file, "utf8");
  if (!file.endsWith(".html")) return [text];
  return text.split(/<\/?pre>/).map((part) =>
    part
      .replace(/<[^>]*>/g, "")
      .replace(/&#(\d+);/g, (_, code) => String.fromCodePoint(Number(code)))
      .replace(/\n\s*\n\s*/g, "\n\n"),
  );
}
