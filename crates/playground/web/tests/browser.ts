//! Opens the built page from its file in Chromium, and does what a user does.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import { type Browser, chromium, type Locator, type Page } from "playwright-core";

export const ROOT = resolve(import.meta.dirname, "../../../..");
export const COMMAND = process.env.OURC_COMMAND ?? join(ROOT, "target/debug/ourc");
export const PAGE = process.env.OURC_PAGE ?? join(ROOT, "target/dist/ourc-playground.html");
export const ADDRESS = pathToFileURL(PAGE).href;

/** Only a failing test waits this long. */
export const PATIENCE_MS = 60_000;

export function launch(): Promise<Browser> {
  const onPath = (process.env.PATH ?? "").split(delimiter).map((path) => join(path, "chromium"));
  const executablePath = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
  assert(executablePath, "put chromium on PATH, or name a browser in CHROMIUM");
  const args = ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"];
  args.push("--disable-background-networking", "--disable-component-update");
  return chromium.launch({ executablePath, args });
}

export function editor(page: Page): Locator {
  return page.getByRole("textbox", { name: "Script", exact: true });
}

export function notice(page: Page): Locator {
  return page.locator(".notice");
}

/** The lines that the editor has drawn, which are all of a short script. */
export async function scriptOf(page: Page): Promise<string> {
  await editor(page).waitFor();
  const lines = page.locator(".cm-line:not(:has(.cm-placeholder))");
  return (await lines.allTextContents()).join("\n");
}

export function link(script: string, dialect = "ourc"): string {
  return `${ADDRESS}#dialect=${dialect}&script=${encodeURIComponent(script)}`;
}

export async function press(page: Page, name: string | RegExp): Promise<void> {
  await page.getByRole("button", { name, exact: true }).click();
}

export async function downloaded(page: Page, button: string): Promise<Buffer> {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  return readFileSync(await download.path());
}

export async function showView(page: Page, name: string): Promise<void> {
  await page.getByRole("tab", { name }).click();
}

export async function write(page: Page, script: string): Promise<void> {
  await editor(page).focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(script);
}

export async function drop(target: Locator, name: string, bytes: Buffer): Promise<void> {
  await target.evaluate(
    (element, { name, base64 }) => {
      const dataTransfer = new DataTransfer();
      const content = Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));
      dataTransfer.items.add(new File([content], name));
      element.dispatchEvent(
        new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }),
      );
    },
    { name, base64: bytes.toString("base64") },
  );
}

/** Waits until `read` gives what is expected. */
export async function eventually(read: () => Promise<unknown>, expected: unknown): Promise<void> {
  const deadline = Date.now() + PATIENCE_MS;
  const fits = (actual: unknown): boolean =>
    expected instanceof RegExp
      ? expected.test(String(actual))
      : isDeepStrictEqual(actual, expected);
  for (let actual = await read(); !fits(actual); actual = await read()) {
    if (Date.now() > deadline) assert.deepEqual(actual, expected);
    await sleep(20);
  }
}

export function hasText(locator: Locator, expected: string | RegExp): Promise<void> {
  return eventually(async () => (await locator.allTextContents()).join(""), expected);
}

export function hasScript(page: Page, expected: string): Promise<void> {
  return eventually(() => scriptOf(page), expected);
}

/** Results are generated content, so this reads what the style sheet draws. */
export function hasResults(results: Locator, ...expected: string[]): Promise<void> {
  const drawn = () =>
    results.evaluateAll((all) => all.map((one) => getComputedStyle(one, "::before").content));
  return eventually(
    drawn,
    expected.map((text) => JSON.stringify(text)),
  );
}

export function hasTranscript(page: Page, expected: string | RegExp): Promise<void> {
  return hasText(page.getByTestId("transcript"), expected);
}

/** What a correct interpreter prints. */
export function rightOutput(input: Buffer | string): string {
  return execFileSync(COMMAND, ["--classic"], { input }).toString();
}

/** The transcript of an OurC script with these answers. */
export function answered(...answers: string[]): string {
  return `Program starts...\n${answers.map((answer) => `> ${answer}\n`).join("")}> Program exits...\n`;
}
