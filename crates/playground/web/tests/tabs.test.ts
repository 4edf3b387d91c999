//! Three tabs are opened, edited, reloaded and closed at random, and no script may be lost.
//! `SEEDS=200 npx tsx --test tests/tabs.test.ts` tries more runs.

import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import { editor, eventually, hasScript, link, press, scriptOf, write } from "./browser";
import { append, duplicate, newTab, openEach, reload } from "./shelf";
import { visit } from "./visit";

const SEEDS = Number(process.env.SEEDS ?? 3);
const STEPS = 50;
const TABS = 3;

class Run {
  private readonly tabs: Page[] = [];
  /** The texts that must be in the list at the end. */
  private readonly due = new Set<string>();
  private count = 0;
  private state: number;

  constructor(
    /** It shows nothing until the end, and only opens the others. */
    private readonly home: Page,
    seed: number,
  ) {
    this.state = Math.imul(seed, 0x9e3779b1);
  }

  /** Returns the name of what it did. */
  async step(): Promise<string> {
    if (this.tabs.length === 0) this.tabs.push(await newTab(this.home));
    const tab = this.pick(this.tabs);
    const actions = Object.entries({
      append: () => this.edit(tab, () => append(tab, `\n${this.newLine()}`)),
      "change the last line": () => this.edit(tab, () => this.changeLastLine(tab)),
      "type over": () => this.add((line) => write(tab, line), tab),
      new: () => this.add((line) => this.writeNew(tab, line), tab),
      "open a link": () => this.add((line) => tab.goto(link(line)), tab),
      "open from the list": () => this.openListed(tab),
      reload: () => this.reload(tab),
      close: () => this.close(tab),
      ...(this.tabs.length < TABS && {
        "open a tab": async () => this.tabs.push(await newTab(this.home)),
        duplicate: async () => this.tabs.push(await duplicate(tab)),
      }),
    });
    const [name, act] = this.pick(actions);
    await act();
    return `${name} (${this.tabs.indexOf(tab)})`;
  }

  async finish(): Promise<void> {
    for (const tab of this.tabs) await tab.close();
    const last = await newTab(this.home);
    assert(this.due.size > 5);
    await eventually(async () => {
      const kept = await openEach(last);
      return [...this.due].filter((text) => !kept.includes(text));
    }, []);
  }

  /** An edit takes the place of the text before it, unless another tab still shows that. */
  private async edit(tab: Page, change: () => Promise<void>): Promise<void> {
    const before = await scriptOf(tab);
    await change();
    await eventually(async () => (await scriptOf(tab)) === before, false);
    const shown = await Promise.all(this.tabs.map(scriptOf));
    if (!shown.includes(before)) this.due.delete(before);
    this.due.add(await scriptOf(tab));
  }

  private async add(make: (line: string) => Promise<unknown>, tab: Page): Promise<void> {
    const line = this.newLine();
    await make(line);
    await hasScript(tab, line);
    this.due.add(line);
  }

  private async changeLastLine(tab: Page): Promise<void> {
    await editor(tab).press("ControlOrMeta+End");
    await tab.keyboard.press("Backspace");
    await tab.keyboard.insertText(` + ${this.newLine()}`);
  }

  private async writeNew(tab: Page, line: string): Promise<void> {
    await press(tab, "New");
    await tab.keyboard.insertText(line);
  }

  private async openListed(tab: Page): Promise<void> {
    await press(tab, "My scripts");
    const rows = await tab.locator(".own > :first-child").all();
    // The latest are the likeliest to be in another tab.
    const row = rows[this.pick([0, 0, 1, 2])];
    if (row) await row.click();
    else await tab.keyboard.press("Escape");
  }

  private async reload(tab: Page): Promise<void> {
    const before = await scriptOf(tab);
    await reload(tab);
    assert.equal(await scriptOf(tab), before);
  }

  private async close(tab: Page): Promise<void> {
    this.tabs.splice(this.tabs.indexOf(tab), 1);
    await tab.close();
  }

  private newLine(): string {
    this.count++;
    return `${this.count};`;
  }

  /** By a linear congruential generator, whose high bits are the good ones. */
  private pick<Item>(items: Item[]): Item {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    const item = items[Math.floor((this.state / 2 ** 32) * items.length)];
    assert(item !== undefined);
    return item;
  }
}

for (let seed = 1; seed <= SEEDS; seed++) {
  visit(`random use of three tabs loses no script: seed ${seed}`, async (page) => {
    // An example is too long to be read back from the screen once it has grown.
    await write(page, "0;");
    await page.goto("about:blank");
    const run = new Run(page, seed);
    const done: string[] = [];
    try {
      while (done.length < STEPS) done.push(await run.step());
      await run.finish();
    } catch (cause) {
      throw new Error(`after: ${done.join(", ")}`, { cause });
    }
  });
}
