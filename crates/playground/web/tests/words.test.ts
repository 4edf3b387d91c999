//! Chinese has every text that English has. The type checker finds a missing name; these also find
//! a translation that has fallen behind what it translates.

import assert from "node:assert/strict";
import { test } from "node:test";
import { RULES } from "../src/engine/answers";
import { rules } from "../src/words/chinese/rules";

/** What stands in backticks is code or the judge's words, and is never translated. */
function code(text: string): string[] {
  return [...new Set(text.match(/`[^`]+`/g))].sort();
}

const TABLES: [string, Record<string, string>, Record<string, string>][] = [["rule", RULES, rules]];

for (const [kind, english, chinese] of TABLES) {
  test(`each ${kind} is in Chinese, with the same code`, () => {
    assert.deepEqual(Object.keys(chinese).sort(), Object.keys(english).sort());
    for (const [name, text] of Object.entries(chinese)) {
      assert.match(text, /\p{Script=Han}/u, name);
      assert.deepEqual(code(text), code(english[name] ?? ""), name);
    }
  });
}
