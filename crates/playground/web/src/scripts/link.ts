//! Links that hold a script: `#dialect=ourc&length=4&script=` and the percent-encoded text.
//! The length comes first, so that a link which has lost its end can be told. It may be left out.

import type { Script } from "../engine/protocol";

/** Chromium opens no longer address. */
const LONGEST_LINK = 2_000_000;
/** The most that a cut can leave of one character: three bytes of four, and part of the last. */
const LONGEST_STUMP = "%F0%9F%98%8".length;

export interface Linked extends Script {
  isWhole: boolean;
}

/** There is none if it would be too long to open. */
export function writeLink({ text, dialect }: Script): string | null {
  const wellFormed = text.replace(/\p{Surrogate}/gu, "\ufffd");
  // Chat programs end a link early at these, or take them for emphasis.
  const encoded = encodeURIComponent(wellFormed).replace(
    /[!'()*_~]|[.-]$/g,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  const page = location.href.split("#")[0];
  const link = `${page}#dialect=${dialect}&length=${text.length}&script=${encoded}`;
  return link.length <= LONGEST_LINK ? link : null;
}

/** There is none if the link is damaged. `URLSearchParams` would read a `+` as a space. */
export function readLink(hash: string, defaultDialect: string): Linked | null {
  const value = (key: string) => new RegExp(`[#&]${key}=([^&]*)`).exec(hash)?.[1];
  const [encoded, length, dialect = defaultDialect] = ["script", "length", "dialect"].map(value);
  if (encoded === undefined) return null;
  const whole = decoded(encoded);
  if (whole !== null && (length === undefined || whole.length === Number(length))) {
    return { text: whole, dialect, isWhole: true };
  }
  const part = decodedUpToCut(encoded);
  if (part === null || length === undefined || part.length >= Number(length)) return null;
  return { text: part, dialect, isWhole: false };
}

function decodedUpToCut(encoded: string): string | null {
  for (let stump = 0; stump <= LONGEST_STUMP; stump++) {
    const text = decoded(encoded.slice(0, encoded.length - stump));
    if (text !== null) return text;
  }
  return null;
}

function decoded(encoded: string): string | null {
  try {
    return decodeURIComponent(encoded);
  } catch {
    return null;
  }
}
