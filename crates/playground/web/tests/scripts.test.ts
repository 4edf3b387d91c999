//! Where scripts come from and stay: files, links, examples and reloads.

import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import {
  ADDRESS,
  answered,
  drop,
  editor,
  hasScript,
  hasText,
  hasTranscript,
  link,
  notice,
  press,
  showView,
  write,
} from "./browser";
import { append, hasListed } from "./shelf";
import { visit } from "./visit";

async function savedName(page: Page): Promise<string> {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Save")]);
  return download.suggestedFilename();
}

visit("a dropped UTF-16 file opens, with a mark or without", async (page) => {
  const marked = Buffer.from("\ufeff1\r\n// 中文\r\n6 * 7;\r\n", "utf16le");
  await drop(editor(page), "little.txt", marked);
  await hasTranscript(page, answered("42"));
  await hasText(page.locator(".token-comment"), "// 中文");
  await drop(page.locator("h1"), "big.RBCALC", Buffer.from("2 ** 3", "utf16le").swap16());
  await hasTranscript(page, "8.0\n");
});

visit("a Big5 file keeps its bytes until its encoding is chosen", async (page) => {
  const buffer = Buffer.from("1 + \xa4\xa4;", "latin1");
  await page
    .locator("header input")
    .setInputFiles({ name: "a.txt", mimeType: "text/plain", buffer });
  await hasTranscript(page, answered("Unrecognized token with first char : '\\xa4'"));
  await hasText(notice(page), /not UTF-8/);
  await page.getByLabel("Encoding").selectOption("Big5");
  await hasTranscript(page, answered("Unrecognized token with first char : '中'"));
});

visit("a garbled file takes no edit until its encoding is settled", async (page) => {
  const big5 = Buffer.from("1; // \xa4\xa4", "latin1");
  await drop(editor(page), "a.txt", big5);
  await hasText(notice(page), /Choose its encoding before you edit it/);
  await append(page, "\n2;");
  await page.keyboard.type("3;");
  await page.getByLabel("Encoding").selectOption("ISO-2022-JP");
  await hasText(notice(page), /is not in this encoding/);
  await page.getByLabel("Dialect").selectOption("desk");
  await page.getByLabel("Encoding").selectOption("Big5");
  await hasScript(page, "1; // 中");
  assert.equal(await page.getByLabel("Dialect").inputValue(), "desk");
  await append(page, "\n4;");
  await hasScript(page, "1; // 中\n4;");
  await hasText(notice(page), "");
  await hasListed(page, ["1; // 中 4;"]);

  await drop(editor(page), "b.ourc", big5);
  await press(page, "Edit it as it is");
  await append(page, "\n5;");
  await hasTranscript(page, answered("1", "5"));
  await hasText(notice(page), "");
});

visit("a file is saved under its own name, with the extension of its dialect", async (page) => {
  assert.equal(await savedName(page), "script.ourc");
  await drop(editor(page), "week 1.txt", Buffer.from("1;"));
  await hasScript(page, "1;");
  await append(page, " 2;");
  await page.reload();
  assert.equal(await savedName(page), "week 1.txt");
  await drop(editor(page), "area.desk", Buffer.from("3"));
  await hasScript(page, "3");
  await page.getByLabel("Dialect").selectOption("rb");
  assert.equal(await savedName(page), "area.rbcalc");
  await press(page, "New");
  assert.equal(await savedName(page), "script.rbcalc");
  await press(page, "My scripts");
  await press(page, /^1; 2; week 1.txt/);
  assert.equal(await savedName(page), "week 1.txt");
});

visit("undo and redo bring a script back with its dialect and its entry", async (page) => {
  await write(page, "7 / 2;");
  await page.goto(link("2^3", "expr"));
  await hasTranscript(page, "8\n");
  await editor(page).press("ControlOrMeta+z");
  await hasTranscript(page, answered("3.500"));
  assert.equal(await page.getByLabel("Dialect").inputValue(), "ourc");
  await editor(page).press("ControlOrMeta+Shift+Z");
  await hasTranscript(page, "8\n");
  await editor(page).press("ControlOrMeta+z");
  await append(page, " 1;");
  await hasListed(page, ["2^3", "7 / 2; 1;"]);
});

visit("a notice goes when what it speaks of has changed", async (page) => {
  const goesWith = async (text: RegExp, change: () => Promise<unknown>): Promise<void> => {
    await hasText(notice(page), text);
    await change();
    await hasText(notice(page), "");
  };
  await write(page, "1\n1;");
  await press(page, "Share");
  await goesWith(/link/, () => append(page, "2;"));
  await press(page, "Share");
  await goesWith(/link/, () => page.getByLabel("Dialect").selectOption("desk"));
  await page.goto(link("3;"));
  await goesWith(/from the link is open/, () => editor(page).press("ControlOrMeta+z"));
  await drop(editor(page), "a.ourc", Buffer.from("4;"));
  await goesWith(/a.ourc is open/, () => append(page, "5;"));
  await drop(editor(page), "output.txt", Buffer.from(answered("4", "5")));
  await goesWith(/went to Compare/, () => page.locator("textarea").fill("> 4"));
  await drop(page.locator("textarea"), "a.png", Buffer.from("\x89PNG\r\n\x1a\n\0\0\0\r", "latin1"));
  await goesWith(/binary/, () => drop(page.locator("textarea"), "b.txt", Buffer.from("> 4")));
});

visit("a binary file gets a message, and changes nothing", async (page) => {
  await write(page, "5;");
  await drop(editor(page), "a.png", Buffer.from("\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0", "latin1"));
  await hasText(notice(page), /a.png is a binary file/);
  await hasTranscript(page, answered("5"));
});

visit("the text and the dialect survive a reload at once", async (page) => {
  await page.getByLabel("Dialect").selectOption("expr");
  await write(page, "2^10");
  await page.reload();
  await hasTranscript(page, "1024\n");
});

visit("a link opens its script, and leaves a way back even after a reload", async (page) => {
  await write(page, "111;");
  await page.goto(`${ADDRESS}#dialect=desk&script=1+2%0A%23%20%E4%B8%AD`);
  await hasTranscript(page, "3\n");
  await press(page, "Restore my script");
  await hasTranscript(page, answered("111"));

  await page.goto("about:blank");
  await page.goto(link("222;"));
  await hasTranscript(page, answered("222"));
  await write(page, "333;");
  await page.reload();
  await hasTranscript(page, answered("333"));
  await press(page, "My scripts");
  await press(page, /^111;/);
  await hasTranscript(page, answered("111"));
});

visit("a run of examples leaves a way back to the user's own script", async (page) => {
  await write(page, "111;");
  for (const title of [/^A circle/, /^Ints and floats/]) {
    await press(page, "Examples");
    await press(page, title);
  }
  await hasTranscript(page, /> 3.500/);
  await press(page, "Restore my script");
  await hasTranscript(page, answered("111"));
});

visit("two tabs lose nothing of each other's", async (page) => {
  const other = await page.context().newPage();
  await other.goto(ADDRESS);
  await write(other, "222;");
  await other.reload();
  await hasTranscript(other, answered("222"));
  await write(page, "111;");
  await page.reload();
  await press(page, "My scripts");
  await press(page, /^222;/);
  await hasTranscript(page, answered("222"));
});

visit("each tab comes back with its own script, cursor, view and output", async (page) => {
  await write(page, "1\n111;\n2 * 3;");
  await showView(page, "Compare");
  await page.getByLabel("The script in the editor").check();
  await page.locator("textarea").fill(answered("111", "5"));
  const other = await page.context().newPage();
  await other.goto(ADDRESS);
  await write(other, "222;");
  await other.reload();
  await hasTranscript(other, answered("222"));
  await page.reload();
  await hasTranscript(page, answered("111", "6"));
  await hasText(page.locator(".cm-line .current"), "2 * 3;");
  await hasText(page.getByRole("tab", { selected: true }), "Compare");
  await hasText(page.locator(".findings"), /> 6.*> 5/);
  await hasText(notice(page), "");
  await other.reload();
  await hasTranscript(other, answered("222"));
  await hasText(other.getByRole("tab", { selected: true }), "Transcript");
});

visit("a link that is cut short anywhere never opens as if it were whole", async (page) => {
  await write(page, "12; 34; // 😀");
  await press(page, "Share");
  const address = await page.getByRole("textbox", { name: "Link" }).inputValue();
  await write(page, "5;");
  for (let end = address.indexOf("#") + 2; end < address.length; end++) {
    await page.goto(address.slice(0, end));
    const hasStart = address.slice(0, end).includes("script=");
    await hasText(notice(page), hasStart ? /was cut short/ : /is damaged/);
    await hasTranscript(page, answered("5"));
    if (end < address.length - 1) await press(page, "Dismiss");
  }
  await press(page, "Open what is left");
  await hasTranscript(page, answered("12", "34"));
  await hasText(notice(page), /Its end is missing.*Restore my script/);
});

visit("a shared link holds the script exactly", async (page) => {
  await write(page, "(1 + 2) * 3; // 50% & 😀.");
  await press(page, "Share");
  const address = await page.getByRole("textbox", { name: "Link" }).inputValue();
  await write(page, "0;");
  await page.goto(address);
  await hasTranscript(page, answered("9"));
  await hasText(page.locator(".token-comment"), "// 50% & 😀.");
});

visit("a damaged link gets a message, and changes nothing", async (page) => {
  await write(page, "5;");
  for (const hash of ["dialect=ourc&script=%E4%B8", "dialect=lisp&script=1", "dialect=ou"]) {
    await page.goto(`${ADDRESS}#${hash}`);
    await hasText(notice(page), /This link is damaged/);
    await hasTranscript(page, answered("5"));
    await press(page, "Dismiss");
  }
});
