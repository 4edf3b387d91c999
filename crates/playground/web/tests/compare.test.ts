//! Compare: the suite, the editor's script, and what is said of an output.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import {
  answered,
  COMMAND,
  downloaded,
  drop,
  editor,
  eventually,
  hasText,
  hasTranscript,
  press,
  ROOT,
  rightOutput,
  showView,
  write,
} from "./browser";
import { visit } from "./visit";

const SOURCE = readFileSync(join(ROOT, "tests/programs/interpreter.cpp"));

const findings = (page: Page) => page.locator(".findings");
const titles = (page: Page) => page.locator(".findings h3").allTextContents();

/** Compares `output` with the reference's for `script`, which is put in the editor. */
async function compareScript(page: Page, script: string, output: string): Promise<void> {
  await write(page, script);
  await showView(page, "Compare");
  await page.getByLabel("The script in the editor").check();
  await page.locator("textarea").fill(output);
}

visit(
  "the suite is offered first, as the command writes it, and leaves the script",
  async (page) => {
    await write(page, "111;");
    await showView(page, "Compare");
    const suite = await downloaded(page, "Download suite.txt");
    assert.deepEqual(suite, execFileSync(COMMAND, ["gen", "--suite"]));
    assert.deepEqual(await page.locator(".shells samp").allTextContents(), [
      "main.exe < suite.txt > output.txt",
      'cmd /c "main.exe < suite.txt > output.txt"',
      "./main < suite.txt > output.txt",
    ]);
    await drop(page.locator("textarea"), "output.txt", Buffer.from(rightOutput(suite)));
    await hasText(
      findings(page),
      /right for the suite's.*cover.*long inputs.*ourc grade main\.cpp/,
    );
    await hasText(page.locator(".cm-line"), "111;");
  },
);

visit("one run of the suite names a rare mistake, in both languages", async (page) => {
  await showView(page, "Compare");
  const input = await downloaded(page, "Download suite.txt");
  const output = rightOutput(input).replace(/^> (true|false)$/gm, (_, truth) =>
    truth === "true" ? "> 1" : "> 0",
  );
  await drop(page.locator("textarea"), "output.txt", Buffer.from(output));
  await eventually(() => titles(page), ["A comparison prints 1 or 0, and not true or false"]);
  await hasText(findings(page), /Expected> (true|false)Yours> [01]Rule.*boolalpha.*suite\.txt/);
  await press(page, "繁體中文");
  await eventually(() => titles(page), ["比較的結果印成 1 或 0，而不是 true 或 false"]);
  await hasText(findings(page), /規則比較的結果印成.*常見原因沒有加上 boolalpha/);
});

visit(
  "a difference is shown with the assignments that it needs, and leads to its line",
  async (page) => {
    const script = "1\na := 2;\nb := a + 1;\nc := 9;\n// 😀\nb * 2;\nquit\n";
    await compareScript(page, script, answered("2", "3", "9", "77"));
    await hasText(findings(page), /1 unexplained difference.*An answer differs/);
    const lines = page.locator(".listed");
    assert.deepEqual(await lines.allTextContents(), ["2a := 2;", "3b := a + 1;", "6b * 2;"]);
    await lines.nth(1).click();
    await hasText(page.locator(".cm-line .current"), "b := a + 1;");
    const saved = `\ufeff${answered("2", "3", "9", "6").replaceAll("\n", "\r\n")}`;
    await drop(page.locator("textarea"), "out.txt", Buffer.from(saved, "utf16le"));
    await hasText(findings(page), /right for this script's 4 commands.*whole test suite/);
  },
);

visit("an extra line is tied to the command before it", async (page) => {
  await compareScript(page, "1\n10;\n20;\n30;\nquit\n", answered("10", "20", "99", "30"));
  await hasText(findings(page), /extra lineAfter320;Yours> 99.*line 4 of the output/);
});

visit("a difference on a chosen rule says that the program may be right", async (page) => {
  await compareScript(page, "1\n31.0625;\nquit\n", answered("31.062"));
  await hasText(page.locator(".card.doubtful"), /exact tie.*may be right/);
  assert.equal(await page.locator(".findings .failed").count(), 0);
});

visit(
  "an overflow may be right, and a difference without a name has a Chinese title",
  async (page) => {
    await compareScript(page, "1\n2000000000 * 2;\n5;\nquit\n", answered("-294967296", "77"));
    await hasText(page.locator(".card.doubtful"), /may be right.*-294967296/);
    await hasText(page.locator(".card.failed"), /An answer differs.*77/);
    await press(page, "繁體中文");
    await hasText(page.locator(".card.failed h3"), "答案不一樣");
    await hasText(page.locator(".card.doubtful"), /也可能是對的/);
    assert.doesNotMatch((await titles(page)).join(), /[a-z]{4}/i);
  },
);

visit("a copy of the console is recognised, and its answers are compared", async (page) => {
  const copy = `C:\\hw>main.exe\n1\nProgram starts...\n> 2 * 3;\n6\n> quit\nProgram exits...\n
--------------------------------\nProcess exited after 2 seconds\n請按任意鍵繼續 . . .`;
  await compareScript(page, "1\n2 * 3;\nquit\n", copy);
  await hasText(
    findings(page),
    /Your output is right.*copy of a console.*main\.exe.*請按任意鍵繼續.*What you typed/,
  );
});

visit(
  "the transcript of a script without a test number passes, whichever input is chosen",
  async (page) => {
    await write(page, "5 * 3;");
    await hasTranscript(page, answered("15"));
    await showView(page, "Compare");
    await page.locator("textarea").fill(answered("15"));
    await hasText(findings(page), /belongs to the script in the editor.*Your output is right/);
    assert(await page.getByLabel("The script in the editor").isChecked());
    await press(page, "Add it");
    await page.getByText("no test number").waitFor({ state: "hidden" });
    assert.equal((await downloaded(page, "Download input.txt")).toString(), "1\n5 * 3;");
  },
);

visit("a new test input keeps to its topic, and the reference's output passes it", async (page) => {
  await compareScript(page, "1;", "");
  await page.getByLabel("Topic").selectOption("comparisons");
  await press(page, "New test input");
  await hasTranscript(page, /(> (true|false)\n.*){8}/s);
  await page.locator("textarea").fill(rightOutput(await downloaded(page, "Download input.txt")));
  await hasText(findings(page), /right for this script's 20 commands/);
});

visit("of a looping program's output only the start is read, however it comes", async (page) => {
  const script = "1\n5;\n$ 6;\n7;\nquit\n";
  const [start, repeated] = [
    "Program starts...\n> 5\n",
    "> Unrecognized token with first char : '$'\n",
  ];
  const flood = Buffer.from(start + repeated.repeat(420_000));
  const paste = (field: Element, [start, repeated]: string[]): void => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", start + (repeated ?? "").repeat(420_000));
    field.dispatchEvent(new ClipboardEvent("paste", { clipboardData, cancelable: true }));
  };
  const output = page.locator("textarea");
  for (const give of [
    () =>
      page.locator("header input").setInputFiles({ name: "out.txt", mimeType: "", buffer: flood }),
    () => output.evaluate(paste, [start, repeated]),
  ]) {
    await compareScript(page, script, "");
    await hasText(findings(page), "");
    await give();
    await hasText(findings(page), /seems to loopAfter3\$ 6;Repeats> Unrecognized.*line 4 of/);
    assert.deepEqual(await titles(page), ["The program seems to loop"]);
    assert((await output.evaluate((field: HTMLTextAreaElement) => field.value.length)) < 4 << 20);
  }
});

visit("a source points to `ourc grade`, wherever it is dropped or pasted", async (page) => {
  await write(page, "111;");
  await showView(page, "Compare");
  for (const [target, name, command] of [
    [editor(page), "main.cpp", /ourc grade main\.cpp/],
    [page.locator("textarea"), "my hw.txt", /ourc grade "my hw\.txt"/],
  ] as const) {
    await drop(target, name, SOURCE);
    await hasText(page.locator(".notice"), command);
    await hasText(page.locator(".cm-line"), "111;");
  }
  await page.locator("textarea").fill(SOURCE.toString());
  await hasText(findings(page), /^This is a program's source.*ourc grade main\.cpp/);
  await write(page, SOURCE.toString());
  await hasText(page.locator(".diagnostics"), /program's source.*ourc grade main\.cpp/);
  assert.equal(await page.locator(".underline").count(), 0);
});

visit("an output that is dropped on the editor goes to Compare", async (page) => {
  await write(page, "1\n111;");
  await drop(editor(page), "output.txt", Buffer.from(answered("111")));
  await hasText(findings(page), /Your output is right/);
  await press(page, "Open it as a script");
  await hasText(page.locator(".cm-line").first(), /^Program starts/);
});

visit(
  "a paste replaces the old output, and a file is taken as it is",
  async (page) => {
    const right = "Program starts...\n> 2\n> Program exits...\n";
    await compareScript(page, "1\n2;\nquit\n", "Program starts...\n> 3\n");
    await page.evaluate((text) => navigator.clipboard.writeText(text), `debugging\n${right}`);
    await page.locator("textarea").press("ControlOrMeta+V");
    await hasText(findings(page), /is right.*only its last run.*debugging/);
    assert.equal(await page.locator("textarea").inputValue(), `debugging\n${right}`);
    await drop(page.locator("textarea"), "output.txt", Buffer.from(`debugging\n${right}`));
    await eventually(() => titles(page), ["The first line is not Program starts..."]);
    await drop(page.locator("textarea"), "output.txt", Buffer.from(""));
    await hasText(findings(page), /The output is empty/);
  },
  { permissions: ["clipboard-read", "clipboard-write"] },
);
