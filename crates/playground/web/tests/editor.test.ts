//! Typing: results, underlines, reports, fixes and completion.

import assert from "node:assert/strict";
import {
  answered,
  editor,
  eventually,
  hasResults,
  hasScript,
  hasText,
  hasTranscript,
  press,
  write,
} from "./browser";
import { visit } from "./visit";

visit("results stand at the end of the line on which their command ends", async (page) => {
  await write(page, "7\n");
  await page.keyboard.type("a := 1 +\n2; a / 2;\na $ 1; 2;\nquit\nnever");
  await hasTranscript(page, answered("3", "1.500", "Unrecognized token with first char : '$'"));
  const ofLine = (line: number) => page.locator(".cm-line").nth(line).locator(".result");
  await hasResults(ofLine(2), "3", "1.500");
  await hasResults(ofLine(0), "test number");
  await hasResults(ofLine(1));
  await hasText(page.locator(".underline"), "$");
  await hasText(page.locator(".skipped"), "1; 2;never");
});

visit("nothing but the script is text in the editor, so typing merges nothing in", async (page) => {
  await write(page, "1\n6 * 7; // \u200b");
  await hasResults(page.locator(".cm-line [data-text]"), "test number", "\\u{200b}", "42");
  await hasScript(page, "1\n6 * 7; // ");
  for (let round = 0; round < 20; round++) {
    await write(page, "x := 2;\nx + 40;");
    await hasResults(page.locator(".result"), "2", "42");
    await page.keyboard.press("ControlOrMeta+a");
    await page.keyboard.type("7;");
    await hasTranscript(page, answered("7"));
    await hasScript(page, "7;");
  }
});

visit("marks are placed rightly after wide characters", async (page) => {
  await write(page, "// 😀 中文\n1 + 😀 2;\n1 + nope;");
  await eventually(() => page.locator(".underline").allTextContents(), ["😀", "nope"]);
});

visit("each report can be reached, from the panel or by pointing", async (page) => {
  await write(page, "1 + first;\n2 + $;\n");
  await hasText(page.locator(".diagnostics .report"), /error\[E0101\].*script:2:5/s);
  await press(page, "Next report");
  await hasText(page.locator(".diagnostics .report"), /error\[E0301\].*'first'/);
  await page.locator(".underline").last().hover();
  await hasText(page.locator(".hover-report"), /error\[E0101\]/);
});

visit("a fix is one click, and one undo", async (page) => {
  await write(page, "// 😀 中文\ntotal := 4;\ntotal -= 2 + 1;\n2 * totl;");
  await hasText(page.locator(".report"), /totl/);
  await press(page, "Previous report");
  await press(page, /^Fix/);
  await hasText(page.locator(".cm-line").nth(2), /^total := total - \(2 \+ 1\);/);
  await press(page, /^(Fix|Try).*total/);
  await hasTranscript(page, answered("4", "1", "2"));
  await page.keyboard.press("ControlOrMeta+z");
  await hasText(page.locator(".underline"), "totl");
});

visit("a double click on a fix applies no second one", async (page) => {
  await write(page, "total := 4;\ntotal -= 1;\n2 * totl;");
  await page.keyboard.press("ArrowUp");
  await page.getByRole("button", { name: /^Fix/ }).hover({ position: { x: 20, y: 15 } });
  await page.mouse.down();
  await page.mouse.up();
  // The second click comes when the next error's guess has taken the button's place.
  await hasText(page.locator(".fix:enabled"), /did you mean total/);
  await page.mouse.down({ clickCount: 2 });
  await page.mouse.up({ clickCount: 2 });
  await hasScript(page, "total := 4;\ntotal := total - 1;\n2 * totl;");
  await page.mouse.down();
  await page.mouse.up();
  await hasScript(page, "total := 4;\ntotal := total - 1;\n2 * total;");
});

visit(
  "the fixes are in Chinese, and a guess is a question",
  async (page) => {
    await write(page, "total := 4;\ntotal -= 1;");
    await hasText(page.locator(".fix"), "修正 沒有 -= 這種寫法：把指定完整寫出來");
    await write(page, "salary := 4;\nmass := 2;\n2 * mast;");
    await hasText(page.locator(".fix").first(), "試試看 要改成 mass 嗎？");
  },
  { locale: "zh-TW" },
);

visit("an error that only follows from an earlier one gets one line", async (page) => {
  await write(page, "rate := 1 / 0;\nrate * 2;");
  await hasText(page.locator(".report"), /^script:2:1: .*its assignment on line 1 failed\)$/);
});

visit("a name completes from the variables that exist at the cursor", async (page) => {
  await write(page, "salary := 8;\n\nsalt := 1;");
  await page.keyboard.press("ArrowUp");
  await page.keyboard.type("2 * sal");
  await hasText(page.getByRole("listbox"), "salary8");
  await page.getByRole("listbox").getByRole("option").click();
  await page.keyboard.type(";");
  await hasTranscript(page, answered("8", "16", "1"));
});

visit("Enter takes a name only once it is chosen, and Tab takes the first", async (page) => {
  const afterTyping = async (...keys: string[]): Promise<void> => {
    await write(page, "abc := 5; abd := 6;\n");
    await page.keyboard.type("1 + a");
    await hasText(page.getByRole("listbox"), "abc5abd6");
    // The list takes no key in its first moments.
    await page.waitForTimeout(200);
    for (const key of keys) await page.keyboard.press(key);
    await page.keyboard.type(";");
  };
  await afterTyping("Enter");
  await hasTranscript(page, /Undefined identifier : 'a'/);
  assert.equal(await page.locator(".cm-line").count(), 3);
  await afterTyping("Tab");
  await hasTranscript(page, answered("5", "6", "6"));
  await afterTyping("ArrowDown", "ArrowDown", "Enter");
  await hasTranscript(page, answered("5", "6", "7"));
});

visit("the dialect changes how the same text is read", async (page) => {
  await write(page, "x = -2 ** 2");
  await page.getByLabel("Dialect").selectOption("rb");
  await hasTranscript(page, "x = -4.0\n");
  await page.getByLabel("Dialect").selectOption("desk");
  await hasTranscript(page, "");
  await hasResults(page.locator(".result"), "error: primary expected");
});

visit("text is never taken for markup", async (page) => {
  const markup = "<b id=made>bold</b>";
  await write(page, `1 + ${markup};\n// ${markup}`);
  await hasText(page.locator(".diagnostics .report"), /<b id=made>bold<\/b>/);
  assert.equal(await page.locator("#made").count(), 0);
});

visit("a script of a megabyte with thousands of errors is answered to its end", async (page) => {
  await write(page, `n := 0;\n${"n := n + 1;\nn + $; 1;\n".repeat(50_000)}`);
  await hasText(page.locator(".tally"), "50,000 errors");
  await editor(page).press("ControlOrMeta+End");
  await page.keyboard.type("n * 2;");
  await hasResults(page.locator(".result").last(), "100000");
  await hasText(page.locator(".diagnostics .report"), /script:100001:5/);
});
