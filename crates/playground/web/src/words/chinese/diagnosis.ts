//! Puts a mistake, its symbols and its places together into a Chinese sentence.

import type { Limitation, NamedMistake, PlaceName } from "../../engine/protocol";
import { mistakes } from "./mistakes";

/** More symbols than this are not listed. */
const MOST_SYMBOLS = 6;

export const places: Record<PlaceName, string> = {
  everywhere: "在所有地方",
  "name-opening": "在以名稱開頭的指令裡",
  "other-opening": "在不是以名稱開頭的指令裡",
  "after-opening-name": "緊接在指令開頭的名稱後面時",
  "in-parentheses": "在括號裡",
  "in-assignment": "在 `:=` 後面",
  "right-of-relation": "在比較的右邊",
  inner: "在運算子、比較運算子、`(` 或 `:=` 後面的部分",
  "top-level": "在括號和指定以外的地方",
  "except-name-opening": "在指令開頭的名稱那一段以外的地方",
  "except-other-opening": "在指令開頭的數字或 `(` 那一段以外的地方",
};

export function title({ name, limitations }: Pick<NamedMistake, "name" | "limitations">): string {
  const [first, ...others] = limitations;
  const what = withSymbols(mistakes[name][0], first ? listed(first) : "");
  if (!first) return what;
  const also = (other: Limitation): string => {
    const [place, symbols] = [places[other.place], listed(other)];
    if (symbols === listed(first)) return `以及${place}`;
    return symbols ? `${place}則是${symbols.trimEnd()}` : `${place}則一律如此`;
  };
  const where = [
    ...(first.place === "everywhere" ? [] : [places[first.place]]),
    ...others.map(also),
  ];
  return where.length > 0 ? `${what}（${where.join("，")}）` : what;
}

function withSymbols(template: string, symbols: string): string {
  const hole = /\{([^|}]*)(?:\|([^}]*))?\}/;
  if (!hole.test(template)) return symbols ? `遇到${symbols}時，${template}` : template;
  const fill = (_: string, all: string, some = "#"): string =>
    symbols ? some.replace("#", () => symbols) : all;
  return template.replace(hole, fill).replace("， ", "，").trim();
}

/** With a space on each side, as code has among Chinese. It is empty for all symbols. */
function listed({ symbols }: Limitation): string {
  const shown = symbols.slice(0, MOST_SYMBOLS).map((symbol) => `\`${symbol}\``);
  if (symbols.length > MOST_SYMBOLS) return ` ${shown.join("、")} 等`;
  const last = shown.pop();
  if (!last) return "";
  return shown.length > 0 ? ` ${shown.join("、")} 或 ${last} ` : ` ${last} `;
}
