//! The views Transcript and Inside.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import {
  answered,
  COMMAND,
  downloaded,
  drop,
  editor,
  eventually,
  hasText,
  hasTranscript,
  link,
  press,
  ROOT,
  showView,
  write,
} from "./browser";
import { visit } from "./visit";

visit(
  "the transcript is the command's, for every script of the tests and the manual",
  async (page) => {
    const files = ["tests/reports", "docs/examples"]
      .flatMap((folder) =>
        readdirSync(join(ROOT, folder), { recursive: true, withFileTypes: true }),
      )
      .filter((entry) => entry.isFile() && !entry.name.includes(".snap"))
      .map((entry) => join(entry.parentPath, entry.name));
    assert(files.length > 50);
    for (const file of files) {
      // A file that is not UTF-8 leaves the editor read-only.
      await press(page, "New");
      await write(page, "1\n12345\n;");
      await hasTranscript(page, /12345/);
      await drop(editor(page), basename(file), readFileSync(file));
      await hasText(page.locator(".notice code"), basename(file));
      // The manual has an output too, which goes to Compare at first.
      const insist = page.getByRole("button", { name: "Open it as a script" });
      if (await insist.isVisible()) await insist.click();
      await hasTranscript(page, spawnSync(COMMAND, [file]).stdout.toString());
    }
  },
);

visit(
  "the transcript is copied and downloaded as it stands",
  async (page) => {
    await write(page, "1 / 4; 中");
    const expected = answered("0.250", "Unrecognized token with first char : '中'");
    await hasTranscript(page, expected);
    assert.equal((await downloaded(page, "Download")).toString(), expected);
    await press(page, "Copy");
    await eventually(() => page.evaluate(() => navigator.clipboard.readText()), expected);
  },
  { permissions: ["clipboard-read", "clipboard-write"] },
);

visit("functions and powers print the same last digit as in the command", async (page) => {
  const calls = ["exp(1)", "log(3)", "sin(4)", "cos(2)", "tan(1)", "1.04 ** 10", "1.1 ** 30"];
  const input = calls.join("\n");
  await page.goto(link(input, "rb"));
  await hasTranscript(page, execFileSync(COMMAND, ["-d", "rb"], { input }).toString());
});

visit("selecting an answer shows its command, and the reverse", async (page) => {
  await write(page, "10; 20;\n30 +\n1;");
  await hasTranscript(page, answered("10", "20", "31"));
  const line = () => page.locator(".band.current").getAttribute("data-line");
  await eventually(line, "2");
  await page.getByTestId("transcript").click({ position: { x: 70, y: 60 } });
  await hasText(page.locator(".cm-line .current"), "20;");
  await eventually(line, "1");
  await page.keyboard.press("ArrowUp");
  await hasText(page.locator(".cm-line .current"), "10;");
});

visit("a long transcript scrolls to the answer of the command at the cursor", async (page) => {
  const numbers = Array.from({ length: 500 }, (_, index) => String(index + 1));
  await write(page, numbers.map((number) => `${number};`).join("\n"));
  await hasTranscript(page, answered(...numbers));
  await page.locator('.band.current[data-line="500"]').waitFor();
  const band = await page.locator('.band[data-line="495"]').boundingBox();
  assert(band);
  await page.mouse.click(band.x + 90, band.y + 12);
  await hasText(page.locator(".cm-line .current"), "495;");
});

visit("stepping shows the three questions, and why the error wins", async (page) => {
  await write(page, "x + y $;");
  await showView(page, "Inside");
  await hasText(page.locator(".answers"), /If := comes next, x needs no value/);
  await hasText(page.locator(".lit"), "x");
  await press(page, "Next token");
  await hasText(page.locator(".answers"), /waiting name is judged. x has no value/);
  await hasText(page.locator(".lit"), "+");
  await hasText(
    page.locator(".card"),
    /x opens the command.*\$ is unrecognized, but it is never read/,
  );
  await hasText(page.locator("th.unread code"), "y$;");
});

visit("the verdict says why a name was not looked up, and which rule is broken", async (page) => {
  await showView(page, "Inside");
  for (const [script, verdict] of [
    ["x $", /x is not looked up\. Before := it would need no value/],
    ["1 < 2 < 3", /The rule: A command has at most one comparison/],
    ["-(3);", /The rule: Only a number may follow a sign/],
  ] as const) {
    await write(page, script);
    await hasText(page.locator(".inside .card"), verdict);
  }
});

visit("a name that counts as 0 has its mark", async (page) => {
  await page.goto(link("x + 1", "desk"));
  await showView(page, "Inside");
  await page.getByRole("img", { name: "no, and it counts as 0" }).waitFor();
});

visit("the tree has values and types, and a node lights its text", async (page) => {
  await write(page, "(1 + 2) * 0.5;");
  await showView(page, "Inside");
  await eventually(
    () => page.locator(".node").allTextContents(),
    ["* 1.500 float", "+ 3 int→float", "1 1 int", "2 2 int", "0.5 0.500 float"],
  );
  await page.locator(".node").nth(1).hover();
  await hasText(page.locator(".lit"), "1 + 2");
});

visit("a huge command is shown a part at a time", async (page) => {
  await write(page, `1 / (1 - 1)${" + 1".repeat(20_000)};`);
  await showView(page, "Inside");
  await hasText(page.locator(".inside .count"), "1 of 40,008");
  await press(page, "Last token");
  await hasText(page.locator("th.now code"), ";");
  await write(page, `1 / (1 - 1)${" + 1".repeat(12)};`);
  await hasText(page.locator(".inside .count"), "32 of 32");
  await press(page, /fails within/);
  await hasText(page.locator(".node.failed"), "/ fails here");
  await press(page, "Back to the whole tree");
  await hasText(page.locator(".node.failed"), /fails within/);
});

visit(
  "each kind of token has a Chinese name",
  async (page) => {
    await showView(page, "剖析");
    for (const [dialect, script, kinds] of [
      [
        "ourc",
        "a := (1 + 2.5) * 3 / 4 - $",
        "名稱 指定符號 左括號 整數 加號 浮點數 右括號 乘號 整數 除號 整數 減號 無法辨識的字元",
      ],
      ["ourc", "1 < 2;", "整數 比較運算子 整數 分號"],
      ["ourc", "quit", "關鍵字"],
      ["expr", "sin(1) ^ 2 % 3", "函式 左括號 浮點數 右括號 次方符號 浮點數 百分號 浮點數 換行"],
    ] as const) {
      await page.goto(link(script, dialect));
      const shown = async () =>
        (await page.locator(".tokens th small").allTextContents()).join(" ");
      await eventually(shown, kinds);
    }
  },
  { locale: "zh-TW" },
);
