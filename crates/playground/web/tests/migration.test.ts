//! What earlier releases have stored, and the links that they have written, still open.

import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import { ADDRESS, hasScript, hasText, hasTranscript, notice, press, scriptOf } from "./browser";
import { append, fillStorage, hasListed, listed, newTab, openEach, reload, row } from "./shelf";
import { visit } from "./visit";

const LATEST = { text: "2^5", dialect: "expr", origin: "typed", time: 30 };
const EARLIER = [
  { text: "111;\n// 中文 😀\n", dialect: "ourc", origin: "opened", time: 20 },
  { text: "x = 2 ** 3", dialect: "rb", origin: "typed", time: 10 },
];
const TEXTS = [LATEST, ...EARLIER].map(({ text }) => text);

/** Leaves the tab without a running page, but with the page's stores, as an old release left them. */
async function store(page: Page, shared: object, own: object = {}): Promise<void> {
  await page.route(ADDRESS, (route) => route.fulfill({ contentType: "text/html" }), { times: 1 });
  await page.reload();
  await page.evaluate("sessionStorage.clear()");
  for (const [name, values] of Object.entries({ localStorage: shared, sessionStorage: own })) {
    for (const [key, list] of Object.entries(values)) {
      const json = JSON.stringify(list);
      await page.evaluate(`${name}["ourc-playground.${key}"] = ${JSON.stringify(json)}`);
    }
  }
}

function oldKeys(page: Page): Promise<string[]> {
  return page.evaluate(
    "Object.keys({ ...localStorage, ...sessionStorage }).filter((key) => /\\.(script|earlier)$/.test(key))",
  );
}

visit("the scripts that all tabs shared open whole, and a reload says whose", async (page) => {
  await store(page, { script: [LATEST], earlier: EARLIER });
  await reload(page);
  await hasTranscript(page, "32\n");
  await hasText(notice(page), /may be from another tab/);
  assert.deepEqual(await openEach(page), TEXTS);
  await hasTranscript(page, "x = 8.0\n");
  assert.deepEqual(await oldKeys(page), []);
  await reload(page);
  assert.deepEqual(await openEach(page), TEXTS);
});

visit("the script that only its tab had opens there, and gets an entry", async (page) => {
  const own = { text: "444;", dialect: "ourc", origin: "typed", time: 5 };
  await store(page, { script: [LATEST] }, { script: [own] });
  await reload(page);
  await hasScript(page, "444;");
  await hasText(notice(page), "");
  assert.deepEqual(await oldKeys(page), []);
  await hasListed(await newTab(page), ["2^5", "444;"]);
});

visit("a script that was stored in three places is listed once, an example never", async (page) => {
  const example = { ...LATEST, text: await scriptOf(page), dialect: "ourc", origin: "given" };
  await store(page, { script: [LATEST], earlier: [LATEST, example] }, { script: [LATEST] });
  await reload(page);
  await hasListed(page, ["2^5"]);
});

visit("what an old page stores later is taken over too, and replaces nothing", async (page) => {
  await store(page, { script: [LATEST] });
  await reload(page);
  await append(page, " + 1");
  await store(page, { script: [{ ...LATEST, text: "2^6" }] });
  await reload(page);
  await hasListed(page, ["2^5 + 1", "2^6"]);
});

visit("a script that fills most of the storage is moved too", async (page) => {
  await store(page, { script: [LATEST], earlier: [{ ...EARLIER[0], text: "7;\n".repeat(1e6) }] });
  await reload(page);
  assert.equal((await listed(page)).length, 2);
  assert.deepEqual(await oldKeys(page), []);
});

visit("with no room to move them, old scripts open from where they are", async (page) => {
  await store(page, { script: [LATEST], earlier: EARLIER });
  await fillStorage(page);
  for (let loads = 0; loads < 2; loads++) {
    await reload(page);
    assert.deepEqual(await openEach(page), TEXTS);
  }
  assert.deepEqual(await openEach(await newTab(page)), TEXTS);
  await page.evaluate('localStorage.removeItem("filler")');
  await reload(page);
  assert.deepEqual(await oldKeys(page), []);
  await press(page, "My scripts");
  await hasText(row(page, "x = 2"), /^x = 2 \*\* 3 rb · 1 line/);
});

visit("a link opens with a length or without", async (page) => {
  await page.goto(`${ADDRESS}#dialect=expr&script=2%5E%283%2A2%29%0A%23%20%E4%B8%AD%2E`);
  await hasScript(page, "2^(3*2)\n# 中.");
  await hasTranscript(page, "64\n");
  await page.goto(`${ADDRESS}#dialect=rb&length=12&script=a%5Fb%20%3D%202%20%2A%2A%203`);
  await hasTranscript(page, "a_b = 8.0\n");
});
