//! Measures how soon results follow a key. It is a benchmark, and asserts nothing.
//!
//! A digit is typed into the first command, on which every other depends. "Key" is the time until
//! the frame that shows the digit, and "results" until the one that shows the new transcript.

import { ADDRESS, drop, editor, hasResults, launch } from "./browser";

const KEYS = 40;
const PAUSE_MS = 150;
const STEP = "total := (total + seed) / 2 + 1;\n";
const SCRIPTS = {
  "1,000 lines": STEP.repeat(998),
  "1,000 lines, a tenth with errors": `${STEP.repeat(9)}total := totl + 1;\n`.repeat(100),
  "1 MB": STEP.repeat(Math.ceil(2 ** 20 / STEP.length)),
};

/** Runs in the page. A task that a frame's callback queues runs when that frame is painted. */
const TIME_NEXT_KEY = `window.timing = new Promise((resolve) => addEventListener("keydown", (key) => {
  const painted = () => new Promise((done) =>
    requestAnimationFrame(() => setTimeout(() => done(performance.now() - key.timeStamp))));
  const results = new Promise((done) => {
    const observer = new MutationObserver(() => { observer.disconnect(); done(painted()); });
    observer.observe(document.querySelector("[data-testid=transcript]"), { childList: true, subtree: true });
  });
  resolve(Promise.all([painted(), results]));
}, { once: true, capture: true })); 0`;

function summary(times: number[]): string {
  const sorted = times.toSorted((a, b) => a - b);
  const at = (share: number) => sorted[Math.floor(share * (sorted.length - 1))]?.toFixed(0);
  return `median ${at(0.5)} ms, 95th percentile ${at(0.95)} ms`;
}

const browser = await launch();
for (const [name, body] of Object.entries(SCRIPTS)) {
  const page = await browser.newPage();
  await page.goto(ADDRESS);
  await drop(editor(page), "bench.txt", Buffer.from(`seed := 1;\ntotal := 0;\n${body}`));
  await hasResults(page.locator(".result").first(), "1");
  await editor(page).press("End");
  await page.keyboard.press("ArrowLeft");
  const timings: [number, number][] = [];
  for (let key = 0; key < KEYS; key++) {
    await page.waitForTimeout(PAUSE_MS);
    await page.evaluate(TIME_NEXT_KEY);
    await page.keyboard.press(key % 2 === 0 ? "7" : "Backspace");
    timings.push(await page.evaluate<[number, number]>("window.timing"));
  }
  console.log(name);
  console.log(`  key      ${summary(timings.map(([key]) => key))}`);
  console.log(`  results  ${summary(timings.map(([, results]) => results))}`);
  await page.close();
}
await browser.close();
