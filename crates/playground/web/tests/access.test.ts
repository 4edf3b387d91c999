//! The page for everyone: both languages and themes, a phone's width, and the keyboard alone.

import assert from "node:assert/strict";
import axe from "axe-core";
import type { Locator, Page } from "playwright-core";
import { answered, editor, eventually, hasText, hasTranscript, press, write } from "./browser";
import { visit } from "./visit";

async function assertAccessible(page: Page): Promise<void> {
  const { violations } = await page.evaluate<axe.AxeResults>(`${axe.source}; axe.run()`);
  const found = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
  assert.deepEqual(found, []);
  assert(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
}

const settings = [
  { colorScheme: "light", locale: "en-US", viewport: { width: 1280, height: 720 } },
  { colorScheme: "dark", locale: "zh-TW", viewport: { width: 1280, height: 720 } },
  { colorScheme: "dark", locale: "en-US", viewport: { width: 320, height: 640 } },
  { colorScheme: "light", locale: "zh-TW", viewport: { width: 375, height: 720 } },
] as const;

for (const setting of settings) {
  const { colorScheme, locale, viewport } = setting;
  visit(
    `each view is accessible: ${colorScheme}, ${locale}, ${viewport.width} wide`,
    async (page) => {
      const check = async (selector: string): Promise<void> => {
        await page.locator(selector).first().waitFor();
        await assertAccessible(page);
      };
      await check(".diagnostics .report");
      await page.getByRole("tab").nth(1).click();
      await check(".node");
      await write(page, "1\nx + 1.5 $; // why\n1 / (2 - 2);");
      await check(".node.failed");
      await page.keyboard.press("ControlOrMeta+Home");
      await check(".unread");
      await page.getByRole("tab").nth(2).click();
      await page.locator("textarea").fill(answered("1"));
      await check(".compare .card");
      await page.getByRole("radio").last().check();
      await check(".like-contents:not(:empty)");
      await page.locator(".tools > [popovertarget=scripts]").click();
      await check(".own button");
      await page.keyboard.press("Escape");
      await page.locator(".tools > [popovertarget=examples]").click();
      await check("#examples button");
      await page.locator("#examples button").last().click();
      await check(".notice-body button");
    },
    setting,
  );
}

// Phones upright and on their side, and what laptops have left at 150% and 200%.
for (const [width, height] of [
  [320, 560],
  [390, 660],
  [740, 340],
  [853, 400],
  [910, 430],
  [640, 300],
] as const) {
  visit(
    `the tabs are on the first screen, and each shows its view: ${width} by ${height}`,
    async (page) => {
      const isInSight = (locator: Locator): Promise<boolean> =>
        locator.evaluate((element) => {
          const { left, top, width } = element.getBoundingClientRect();
          return element.contains(document.elementFromPoint(left + width / 2, top + 20));
        });
      await page.locator(".diagnostics .report").waitFor();
      for (const tab of await page.getByRole("tab").all()) {
        await page.evaluate("scrollTo(0, 0)");
        assert(await isInSight(tab));
        await tab.click();
        await eventually(() => isInSight(page.getByRole("tabpanel")), true);
      }
    },
    { viewport: { width, height } },
  );
}

visit(
  "the language follows the browser, and the switch is remembered",
  async (page) => {
    await hasText(page.getByRole("tablist"), "輸出剖析比對");
    await press(page, "English");
    await hasText(page.locator(".tally"), "3 errors");
    await hasText(editor(page), /Change anything/);
    await page.reload();
    await hasText(page.getByRole("tablist"), "TranscriptInsideCompare");
    assert.equal(await page.locator("html").getAttribute("lang"), "en");
  },
  { locale: "zh-TW" },
);

visit("the keyboard alone types, changes the view, steps and reads the tree", async (page) => {
  const tabTo = async (selector: string): Promise<void> => {
    for (let presses = 0; (await page.locator(`${selector}:focus`).count()) === 0; presses++) {
      assert(presses < 20, `Tab does not reach ${selector}`);
      await page.keyboard.press("Tab");
    }
  };
  await tabTo(".cm-content");
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type("2 * 34;");
  await hasTranscript(page, answered("68"));
  await tabTo("[role=tab]");
  await page.keyboard.press("ArrowRight");
  await hasText(page.locator(".lit"), "2");
  await tabTo(".primary");
  await page.keyboard.press("Enter");
  await hasText(page.locator(".lit"), "*");
  await tabTo(".tokens");
  await page.keyboard.press("ArrowRight");
  await hasText(page.locator(".lit"), "34");
  await tabTo(".node");
  await hasText(page.locator(".lit"), "2 * 34");
});
