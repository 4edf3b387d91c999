//! Gives each test a fresh profile, and fails it if the page complains, throws or makes a request.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import type { BrowserContextOptions, Page } from "playwright-core";
import { ADDRESS, editor, launch, PATIENCE_MS } from "./browser";

const browser = await launch();
after(() => browser.close());

type Use = (page: Page) => Promise<void>;

export function visit(name: string, use: Use, options: BrowserContextOptions = {}): void {
  test(name, { timeout: 5 * PATIENCE_MS }, async () => {
    assert.deepEqual(await troublesOf(use, options), []);
  });
}

/** What went wrong in the page or its workers, from its start until all that `use` began is drawn. */
export async function troublesOf(use: Use, options: BrowserContextOptions = {}): Promise<string[]> {
  const context = await browser.newContext({ locale: "en-US", offline: true, ...options });
  const troubles: string[] = [];
  context.setDefaultTimeout(PATIENCE_MS);
  context.on("weberror", (error) => troubles.push(String(error.error())));
  context.on("console", (message) => {
    if (["error", "warning", "assert"].includes(message.type())) troubles.push(message.text());
  });
  context.on("request", (request) => {
    const url = request.url();
    if (!url.startsWith(ADDRESS) && !/^(blob|data):/.test(url)) troubles.push(url);
  });
  try {
    const page = await context.newPage();
    await page.goto(ADDRESS);
    await editor(page).waitFor();
    await use(page);
    await page.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done)))");
    return troubles;
  } finally {
    await context.close();
  }
}
