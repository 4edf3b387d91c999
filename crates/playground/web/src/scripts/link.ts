//! Links that hold a script: `#dialect=ourc&script=` and the percent-encoded text.

import type { Script } from "../engine/protocol";

/** Chromium opens no longer address. */
const LONGEST_LINK = 2_000_000;

/** There is none if it would be too long to open. */
export function writeLink({ text, dialect }: Script): string | null {
  const wellFormed = text.replace(/\p{Surrogate}/gu, "\ufffd");
  // Chat programs end a link early at these.
  const encoded = encodeURIComponent(wellFormed).replace(
    /[!'()*]|\.$/g,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  const link = `${location.href.split("#")[0]}#dialect=${dialect}&script=${encoded}`;
  return link.length <= LONGEST_LINK ? link : null;
}

/** There is none if the link is damaged. `URLSearchParams` would read a `+` as a space. */
export function readLink(hash: string, defaultDialect: string): Script | null {
  const value = (key: string) => new RegExp(`[#&]${key}=([^&]*)`).exec(hash)?.[1];
  const [text, dialect = defaultDialect] = [value("script"), value("dialect")];
  try {
    return text === undefined ? null : { text: decodeURIComponent(text), dialect };
  } catch {
    return null;
  }
}
