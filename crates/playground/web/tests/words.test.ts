//! Chinese has every text that English has. The type checker finds a missing name; these also find
//! a translation that has fallen behind what it translates.

import assert from "node:assert/strict";
import { test } from "node:test";
import {
  FIX_RULES,
  type Limitation,
  MISTAKES,
  type MistakeName,
  PLACES,
  RULES,
} from "../src/engine/answers";
import { places, title } from "../src/words/chinese/diagnosis";
import { fixRules } from "../src/words/chinese/fixes";
import { mistakes } from "../src/words/chinese/mistakes";
import { rules } from "../src/words/chinese/rules";

/** What stands in backticks is code or the judge's words, and is never translated. */
function code(text: string): string[] {
  return [...new Set(text.match(/`[^`]+`/g))].sort();
}

/** Each name has one text, or several in a fixed order. */
type Table = Record<string, string | string[]>;

const titlesAndCauses = Object.entries(mistakes).map(([name, [, cause]]) => [
  name,
  [title({ name: name as MistakeName, limitations: [] }), cause],
]);
const TABLES: [string, Table, Table][] = [
  ["rule", RULES, rules],
  ["mistake", MISTAKES, Object.fromEntries(titlesAndCauses)],
  ["place", PLACES, places],
  ["fix", FIX_RULES, fixRules],
];

for (const [kind, english, chinese] of TABLES) {
  test(`each ${kind} is in Chinese, with the same code`, () => {
    assert.deepEqual(Object.keys(chinese).sort(), Object.keys(english).sort());
    for (const name of Object.keys(english)) {
      const [originals = [], translations = []] = [english, chinese].map((table) =>
        [table[name] ?? []].flat(),
      );
      assert.deepEqual(translations.map(code), originals.map(code), name);
      const isChinese = translations.map((text) => /\p{Script=Han}/u.test(text));
      assert.deepEqual(isChinese, originals.map(Boolean), name);
    }
  });
}

test("a Chinese title has the mistake's symbols and places", () => {
  const titled = (name: MistakeName, ...limitations: Limitation[]) => title({ name, limitations });
  assert.equal(
    titled("operator-refused", { symbols: ["<="], place: "name-opening" }),
    "在文法允許的地方，`<=` 卻被拒絕（在以名稱開頭的指令裡）",
  );
  assert.equal(
    titled("no-tolerance", { symbols: ["<", ">", ">="], place: "everywhere" }),
    "用 `<`、`>` 或 `>=` 比較數字時要求完全相等，沒有容許誤差",
  );
  assert.equal(
    titled(
      "one-operator",
      { symbols: ["$&"], place: "in-parentheses" },
      { symbols: [], place: "in-assignment" },
    ),
    "遇到 `$&` 時，優先順序相同的第二個運算子被拒絕（在括號裡，在 `:=` 後面則一律如此）",
  );
});
