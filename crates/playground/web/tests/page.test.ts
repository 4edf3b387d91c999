//! The file as a whole: its notices, its type, and the watch that the other tests keep on it.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { hasText, PAGE, showView, write } from "./browser";
import { troublesOf, visit } from "./visit";

test("the file has the notices of its Rust code, its JavaScript and its fonts", () => {
  const page = readFileSync(PAGE, "utf8");
  const notices = page.slice(page.lastIndexOf("</html>"));
  for (const work of ["logos-", "encoding_rs-", "rust-standard-library", "@codemirror/view"]) {
    assert(notices.includes(`\n==== ${work}`), work);
  }
  for (const text of ["Copyright © WHATWG", "Apache License", "SIL OPEN FONT LICENSE"]) {
    assert(notices.includes(text), text);
  }
  assert.equal(notices.indexOf("-->"), notices.lastIndexOf("-->"));
});

visit("no text is drawn with ligatures", async (page) => {
  await write(page, "1\n1 != 2;");
  await showView(page, "Inside");
  await hasText(page.locator(".inside .card"), /Unrecognized/);
  const settings = await page.evaluate(() =>
    [...document.querySelectorAll("*")].map((one) => getComputedStyle(one).fontVariantLigatures),
  );
  assert.deepEqual([...new Set(settings)], ["none"]);
});

test("an error in the console fails a test, whoever writes it", async () => {
  const troubles = await troublesOf(async (page) => {
    await page.evaluate('console.error("from the page")');
    await page.workers()[0]?.evaluate('console.error("from a worker")');
    await page.evaluate('document.querySelector("path").setAttribute("d", "undefined")');
  });
  assert.match(troubles.join("\n"), /from the page\nfrom a worker\n.*attribute d/);
});
