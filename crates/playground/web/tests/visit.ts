//! Gives each test a fresh profile, and fails it if the page throws or makes a request.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import type { BrowserContextOptions, Page } from "playwright-core";
import { ADDRESS, editor, launch, PATIENCE_MS } from "./browser";

const browser = await launch();
after(() => browser.close());

export function visit(
  name: string,
  use: (page: Page) => Promise<void>,
  options: BrowserContextOptions = {},
): void {
  test(name, { timeout: 5 * PATIENCE_MS }, async () => {
    const context = await browser.newContext({ locale: "en-US", offline: true, ...options });
    const troubles: string[] = [];
    context.setDefaultTimeout(PATIENCE_MS);
    context.on("weberror", (error) => troubles.push(String(error.error())));
    context.on("console", (message) => message.type() === "error" && troubles.push(message.text()));
    context.on("request", (request) => {
      const url = request.url();
      if (!url.startsWith(ADDRESS) && !/^(blob|data):/.test(url)) troubles.push(url);
    });
    try {
      const page = await context.newPage();
      await page.goto(ADDRESS);
      await editor(page).waitFor();
      await use(page);
      assert.deepEqual(troubles, []);
    } finally {
      await context.close();
    }
  });
}
