//! The fixes in Chinese: why the text is wrong, if that needs saying, and what to do.
//! `{0}` and `{1}` stand for a step's arguments, which are pieces of code.

import type { Fix, FixRuleName, FixStep } from "../../engine/protocol";

export const fixRules: Record<FixRuleName, [reason: string, action: string]> = {
  import: ["這裡沒有東西可以匯入", "把這一行改成註解"],
  keyword: ["", "改成 `{0}`"],
  early_semicolon: ["有個 `;` 讓指令太早結束", "刪掉那個 `;`"],
  line_end_mark: ["行尾的 `{0}` 沒有作用", "刪掉 `{0}`"],
  spare_equals: ["每個結果都會自動印出", "刪掉 `=`"],
  renamed: ["", "改名為 `{0}`"],
  declaration: ["變數不需要宣告", "直接用 `{0} {1}` 指定"],
  module: ["", "刪掉 `{0}`"],
  cast: ["除法一定會保留小數", "刪掉型別轉換"],
  bad_name: ["`{1}` 在這裡不能當變數名稱", "改名為 `{0}`"],
  missing_sign: ["", "用 `{0}` 指定"],
  reversed_update: ["", "改成 `{0}`"],
  prose: ["", "把這段文字改成註解"],
  brackets: ["只有 `(` 和 `)` 能當括號", "改用小括號"],
  currency: ["", "刪掉 `{0}`"],
  letter_for_digit: ["數字裡夾了英文字母", "改成 `{0}`"],
  thousands: ["數字不能有千分位符號", "改成 `{0}`"],
  decimal_comma: ["小數點要用句點", "改成 `{0}`"],
  radix: ["數字一律是十進位", "改成 `{0}`"],
  exponent: ["數字不能用科學記號", "改成 `{0}`"],
  too_large: ["", "改用浮點數計算（約有 16 位有效數字）"],
  times: ["", "把 `{0}` 改成 `*`"],
  run_together: ["乘號不能省略", "把 `{0}` 拆成幾個名稱"],
  unit: ["數字不能帶單位或字尾", "刪掉 `{0}`"],
  stray: ["", "刪掉 `{0}`"],
  missing_operator: ["", "在兩者之間加上 `{0}`"],
  unclosed: ["", "在 `{0}` 後面為 `(` 補上右括號"],
  unopened: ["", "在 `{0}` 前面補上 `(`"],
  spare_parenthesis: ["", "刪掉這個 `)`"],
  comma: ["`,` 不能用來分隔指令", "把每一段各寫成一個指令"],
  chain: ["指定不能連著寫", "一次只指定一個名稱"],
  reversed: ["指定時，名稱要寫在前面", "把值指定給 `{0}`"],
  equals: ["`=` 是比較", "用 `:=` 指定"],
  print: ["每個結果都會自動印出", "只留下運算式"],
  clear: ["", "在每個名稱前面寫 `{0}`，不加括號"],
  grouped_comparison: ["比較必須就是整個指令", "刪掉括號"],
  comparisons: ["比較必須就是整個指令", "讓每個比較自成一個指令"],
  missing_constant: ["這個語言沒有常數 `{0}`", "先指定 `{0}` 的值"],
  misspelt: ["", "改成 `{0}`"],
  assignment_sign: ["", "用 `{0}` 指定"],
  update: ["沒有 `{0}` 這種寫法", "把指定完整寫出來"],
  spreadsheet_log: ["試算表的 `LOG` 不是自然對數", "改以 10 為底"],
  function_name: ["", "改成 `{0}`"],
  bare_argument: ["", "把 `{0}` 的引數放進括號"],
  logarithm: ["`log` 是自然對數", "除以底數的對數"],
  operator_function: ["沒有 `{0}` 這個函式", "改用運算子來寫"],
  degrees: ["角度的單位是弧度", "乘上 `{0} / 180`"],
  share: ["`%` 不表示百分比", "把它當成前面那個數的百分比"],
  percent: ["`%` 不表示百分比", "改成 `{0}`"],
  floor_division: ["`{0}` 在這裡不是除法", "改用會保留小數的 `/`"],
  operator: ["", "把 `{1}` 改成 `{0}`"],
  implied_product: ["乘號不能省略", "補上 `*`"],
  negative_base: ["", "把整個負數當成底數"],
  negated_power: ["", "先算次方再加負號"],
  superscript: ["", "用 `{0}` 來寫次方"],
  power: ["這個語言沒有次方", "改寫成連乘"],
  spare_sign: ["", "刪掉 `{0}`"],
  minus: ["只有數字可以帶正負號", "改成用 0 去減"],
  full_width: ["`{0}` 是全形字元", "改用半形字元"],
  lookalike: ["`{0}` 和 `{1}` 是不同的字元", "改用一般的 ASCII 字元"],
  invisible: ["這是看不見的字元或特殊的空白", "改用一般的 ASCII 字元"],
  comment: ["`{0}` 在這裡不是註解的開頭", "用 `{1}` 開始註解"],
  pasted: ["`{0}` 不是輸入的一部分", "只把指令留下來執行"],
  broken_line: ["敘述不能延續到下一行", "把這幾行接起來"],
  missing_semicolon: ["", "用 `;` 結束指令"],
  empty_command: ["指令不能是空的", "刪掉這個 `;`"],
  shared_line: ["這個語言的敘述到行尾才結束", "在那裡換行，不加 `;`"],
};

/** A guess is worded as a question. */
export function fixMessage({ steps, reading, isSure }: Omit<Fix, "message" | "edits">): string {
  const said = ({ rule, arguments: values }: FixStep): string[] =>
    fixRules[rule].map((words) => words.replace(/\{(\d)\}/g, (_, index) => values[index] ?? ""));
  const texts = steps.map(said);
  const actions = reading ? [`改成 \`${reading}\``] : texts.map(([, action]) => action);
  const todo = [...new Set(actions)].join("，");
  const request = isSure ? todo : `要${todo.endsWith("`") ? `${todo} ` : todo}嗎？`;
  const reason = texts[0]?.[0];
  return reason ? `${reason}：${request}` : request;
}
