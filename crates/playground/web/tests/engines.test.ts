//! A short run in each of the other two engines, from the page's file.

import assert from "node:assert/strict";
import { test } from "node:test";
import { answered, eventually, link, PATIENCE_MS } from "./browser";
import { firefox, type Remote, webkit } from "./remote";

/** These drivers do not report the console, so the page is made to keep its errors. */
const KEEP_ERRORS = `window.eval(\`
  window.errors = [];
  console.error = (...parts) => errors.push(parts.join(" "));
  addEventListener("error", (event) => errors.push(event.message));
  addEventListener("unhandledrejection", (event) => errors.push(String(event.reason)));
\`)`;

async function use(browser: Remote): Promise<void> {
  const shows = (selector: string, expected: string | RegExp): Promise<void> =>
    eventually(
      () => browser.run(`return document.querySelector("${selector}")?.textContent`),
      expected,
    );
  await browser.open(link("1\nrate := 7 / 2;\n"));
  await browser.run(KEEP_ERRORS);
  await shows("[data-testid=transcript]", answered("3.500"));
  await browser.click(".cm-line:last-child");
  await browser.type(".cm-content", "2 * rtae;");
  await shows(".diagnostics .report", /Undefined identifier : 'rtae'/);
  await browser.click(".fix");
  await shows("[data-testid=transcript]", answered("3.500", "7.000"));
  await browser.click("#tab-1");
  await shows(".node", "* 7.000 float");
  await browser.click("#tab-2");
  await browser.click(".options label:nth-child(2)");
  await browser.type("#output", answered("3", "6"));
  await shows(".compare .findings", /> 3\.500.*> 3/);
  await browser.click(".options label:last-child");
  // The course leaves `7 / 2` open, and both commands need it.
  await shows(".like-contents", /2 commands from the script, and no fair test/);
  await browser.click(".options label:nth-child(2)");
  await browser.click("[popovertarget=examples]");
  await shows(".menu:popover-open button", /A first look/);
  assert.equal(await browser.run("return window.eval('JSON.stringify(errors)')"), "[]");
  await browser.reload();
  await shows(".compare .findings", /> 3\.500.*> 3/);
  await browser.click(".cm-line:last-child");
  await browser.type(".cm-content", " 5;");
  await browser.click(".options label:last-child");
  await shows(".like-contents", /3 commands from the script, and then \d+ more tests/);
  await browser.click(".tools > button");
  await browser.type(".cm-content", "6;");
  await browser.click("[popovertarget=scripts]");
  await shows("#scripts", /^6;[^;]*1 rate := 7 \/ 2; 2 \* rate; 5;[^;]*$/);
}

for (const [name, launch] of Object.entries({ Firefox: firefox, WebKit: webkit })) {
  test(`the page works in ${name}`, { timeout: 5 * PATIENCE_MS }, async (context) => {
    const cleanUps: (() => unknown)[] = [];
    context.after(async () => {
      for (const cleanUp of cleanUps.reverse()) await Promise.allSettled([cleanUp()]);
    });
    await use(await launch((cleanUp) => cleanUps.push(cleanUp)));
  });
}
