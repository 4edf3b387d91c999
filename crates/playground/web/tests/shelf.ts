//! What the tests of keeping scripts share: tabs, the list of scripts, and a storage that is full.

import type { Page } from "playwright-core";
import { ADDRESS, editor, eventually, press, scriptOf } from "./browser";

export async function newTab(page: Page, address = ADDRESS): Promise<Page> {
  const tab = await page.context().newPage();
  await tab.goto(address);
  await editor(tab).waitFor();
  return tab;
}

/** A tab that a page opens gets a copy of its `sessionStorage`, as a duplicated one does. */
export async function duplicate(page: Page): Promise<Page> {
  const [tab] = await Promise.all([
    page.waitForEvent("popup"),
    page.evaluate("void window.open(location.href)"),
  ]);
  await editor(tab).waitFor();
  return tab;
}

export async function reload(page: Page): Promise<void> {
  await page.reload();
  await editor(page).waitFor();
}

export async function append(page: Page, text: string): Promise<void> {
  await editor(page).press("ControlOrMeta+End");
  await page.keyboard.insertText(text);
}

export function row(page: Page, start: string) {
  return page.locator(".own").filter({ has: page.getByText(start) });
}

/** The start of each script under "My scripts", in the list's order. */
export async function listed(page: Page): Promise<string[]> {
  await press(page, "My scripts");
  const previews = await page.locator(".own span").allTextContents();
  await page.keyboard.press("Escape");
  return previews;
}

/** What another tab has written takes a moment to arrive. */
export function hasListed(page: Page, expected: string[]): Promise<void> {
  return eventually(async () => (await listed(page)).sort(), expected.toSorted());
}

/** Opens each script of the list in turn, and gives their whole texts. */
export async function openEach(page: Page): Promise<string[]> {
  const texts: string[] = [];
  for (const index of (await listed(page)).keys()) {
    await press(page, "My scripts");
    await page.locator(".own > :first-child").nth(index).click();
    texts.push(await scriptOf(page));
  }
  return texts;
}

/** Leaves no room for one more character. */
export async function fillStorage(page: Page): Promise<void> {
  await page.evaluate(`{
    let filler = "";
    for (let step = 2 ** 24; step >= 1; step /= 2) {
      try {
        localStorage.setItem("filler", filler + "x".repeat(step));
        filler += "x".repeat(step);
      } catch {}
    }
  }`);
}
