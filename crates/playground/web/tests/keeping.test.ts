//! No script is lost: to another script, to another tab, or to a storage that fails.

import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import { ADDRESS, drop, editor, hasScript, hasText, link, notice, press, write } from "./browser";
import { append, duplicate, fillStorage, hasListed, listed, newTab, reload, row } from "./shelf";
import { visit } from "./visit";

async function writeNew(page: Page, script: string): Promise<void> {
  await press(page, "New");
  await page.keyboard.insertText(script);
}

/** Whether the browser would ask before it closes the tab. */
function asksBeforeClosing(page: Page): Promise<boolean> {
  return page.evaluate('!dispatchEvent(new Event("beforeunload", { cancelable: true }))');
}

visit("a script has one entry, however often it is edited, reloaded and opened", async (page) => {
  await write(page, "1;");
  await page.keyboard.type(" 2;");
  await reload(page);
  await append(page, " 3;");
  await press(page, "New");
  await hasScript(page, "");
  await page.keyboard.type("9;");
  await press(page, "My scripts");
  await press(page, /^1; 2; 3;/);
  await append(page, " 4;");
  await page.goto("about:blank");
  const next = await newTab(page);
  await hasScript(next, "1; 2; 3; 4;");
  await append(next, " 5;");
  assert.deepEqual(await listed(next), ["1; 2; 3; 4; 5;", "9;"]);
});

visit("what is typed over a whole script is a new script", async (page) => {
  await write(page, "111;");
  await write(page, "222;");
  await hasListed(page, ["111;", "222;"]);
  await editor(page).press("ControlOrMeta+z");
  await append(page, " 3;");
  await hasListed(page, ["111; 3;", "222;"]);
});

visit("examples, blank scripts and a link that is opened again add no entry", async (page) => {
  await page.getByLabel("Dialect").selectOption("desk");
  await writeNew(page, "7");
  await page.keyboard.press("Backspace");
  await hasListed(page, []);
  for (const script of ["5;", "6;", "5;"]) {
    await page.goto(link(script));
    await hasScript(page, script);
  }
  await hasListed(page, ["5;", "6;"]);
});

visit("a new script that passes through the text of another leaves that one", async (page) => {
  await write(page, "1;");
  await writeNew(page, "1;");
  await reload(page);
  await append(page, " 2;");
  await hasListed(page, ["1;", "1; 2;"]);
});

visit("typing over what a second tab shows leaves the first tab's script", async (page) => {
  const first = await newTab(page);
  await write(first, "111;");
  await hasListed(page, ["111;"]);
  const second = await newTab(page);
  await hasScript(second, "111;");
  await write(second, "222;");
  await first.close();
  await hasListed(second, ["111;", "222;"]);
});

for (const [kind, open] of Object.entries({ second: newTab, duplicated: duplicate })) {
  visit(`a script that a ${kind} tab shows too is edited as a copy`, async (page) => {
    await write(page, "1;");
    await hasListed(page, ["1;"]);
    const other = await open(page);
    await hasScript(other, "1;");
    await append(other, " 2;");
    await hasListed(page, ["1;", "1; 2;"]);
    await append(page, " 3;");
    await reload(other);
    await hasScript(other, "1; 2;");
    await other.close();
    await hasListed(page, ["1; 2;", "1; 3;"]);
  });
}

visit("an edit is a copy even if the other tab closes before it is stored", async (page) => {
  const first = await newTab(page);
  await write(first, "1;");
  await hasListed(first, ["1;"]);
  const second = await newTab(page);
  await second.evaluate("void (setTimeout = () => 0)");
  await append(second, " 2;");
  await first.close();
  await hasListed(second, ["1;", "1; 2;"]);
});

visit("a tab that has been away does not overwrite what was written meanwhile", async (page) => {
  await write(page, "1;");
  await page.goto("about:blank");
  const other = await newTab(page);
  await append(other, " 2;");
  await hasListed(other, ["1; 2;"]);
  await other.close();
  await page.goto(ADDRESS);
  await append(page, " 3;");
  await hasListed(page, ["1; 2;", "1; 3;"]);
});

visit("switching between two tabs pushes no script off the list", async (page) => {
  const earlier = Array.from({ length: 25 }, (_, index) => `${index};`);
  for (const script of earlier) await writeNew(page, script);
  const other = await newTab(page);
  await writeNew(page, "a");
  await writeNew(other, "b");
  for (let round = 0; round < 10; round++) {
    await append(page, "1");
    await append(other, "2");
  }
  await hasListed(page, [...earlier, "a1111111111", "b2222222222"]);
});

visit("a script is deleted only on request, and that can be undone", async (page) => {
  for (const script of ["111;", "222;", "333;"]) await writeNew(page, script);
  await press(page, "My scripts");
  await row(page, "333;").getByText("Delete").dblclick();
  await hasScript(page, "");
  await row(page, "222;").getByText("Delete").click();
  await row(page, "111;").getByText("Delete").click();
  await row(page, "222;").getByText("Undo").click();
  await reload(page);
  await hasListed(page, ["222;"]);
});

visit("a script that is deleted while another tab shows it is stored again", async (page) => {
  await write(page, "111;");
  await hasListed(page, ["111;"]);
  const other = await newTab(page);
  await press(other, "My scripts");
  await row(other, "111;").getByText("Delete").click();
  await other.keyboard.press("Escape");
  await hasListed(page, ["111;"]);
  await hasListed(other, ["111;"]);
});

visit("a full storage drops nothing, and is warned of until there is room", async (page) => {
  await write(page, `111; // ${"long ".repeat(200)}`);
  await writeNew(page, "222;");
  await listed(page);
  await fillStorage(page);
  await append(page, ` 2;\n// ${"more ".repeat(40)}`);
  await hasText(notice(page), /blocked or full/);
  await writeNew(page, "333;");
  assert(await asksBeforeClosing(page));

  await reload(page);
  await hasScript(page, "333;");
  await hasText(notice(page), /blocked or full/);
  await press(page, "My scripts");
  await hasText(row(page, "222; 2;"), /in this tab only/);
  await row(page, "111;").getByText("Delete").click();
  await hasText(notice(page), "");
  assert(!(await asksBeforeClosing(page)));
  await hasListed(await newTab(page), ["222;", "222; 2;", "333;"]);
});

visit("room that another tab makes is used at once", async (page) => {
  const other = await newTab(page);
  await fillStorage(page);
  await write(page, "111;");
  await hasText(notice(page), /blocked or full/);
  await other.evaluate('localStorage.removeItem("filler")');
  await hasText(notice(page), "");
  await hasListed(other, ["111;"]);
});

for (const stores of [["localStorage"], ["localStorage", "sessionStorage"]]) {
  visit(`without ${stores.join(" and ")}, the tab keeps its scripts and says so`, async (page) => {
    for (const store of stores) {
      await page.addInitScript(`Object.defineProperty(window, "${store}", {
        get() { throw new DOMException("denied", "SecurityError"); },
      })`);
    }
    await reload(page);
    assert(!(await asksBeforeClosing(page)));
    await write(page, "5;");
    await hasText(notice(page), /storage is blocked/);
    await drop(editor(page), "six.txt", Buffer.from("6;"));
    await hasScript(page, "6;");
    await press(page, "Restore my script");
    await hasScript(page, "5;");
    await hasText(notice(page), /^The browser's storage is blocked.*My scripts\.$/);
    assert(await asksBeforeClosing(page));
    if (!stores.includes("sessionStorage")) await reload(page);
    await hasListed(page, ["5;", "6;"]);
  });
}

visit("a long file comes back after a reload, and is stored once it is edited", async (page) => {
  await drop(editor(page), "long.txt", Buffer.from("7 * 6;\r\n".repeat(20_000)));
  await hasText(notice(page), /long.txt is open/);
  await reload(page);
  await hasText(page.locator(".tally"), /^20,000 commands/);
  await hasListed(page, []);
  await append(page, "1;");
  assert.equal((await listed(page)).length, 1);
});

visit("a damaged entry is passed over, and left as it is", async (page) => {
  await write(page, "111;");
  await page.evaluate('localStorage["ourc-playground.entry.damaged"] = \'{"text":\'');
  await reload(page);
  await hasListed(page, ["111;"]);
  assert.equal(await page.evaluate('localStorage["ourc-playground.entry.damaged"]'), '{"text":');
});
