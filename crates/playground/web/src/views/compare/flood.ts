//! A program that loops prints megabytes, of which only the start can matter. The rest is never
//! read from its file, and never put into the page.

import type { LongestOutput } from "../../engine/protocol";

/** A paste that is no longer than this is left to the browser. */
export const LONGEST_PLAIN_PASTE = 100_000;

/** Cuts an output just past its limit, so that the comparison still sees that it is over. */
export function startOfOutput(output: string, { bytes, lines }: LongestOutput): string {
  return output
    .slice(0, bytes + 1)
    .split("\n", lines + 2)
    .join("\n");
}
