//! Compare, on the script in the editor and many tests like it.

import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import {
  downloaded,
  drop,
  hasScript,
  hasText,
  press,
  rightOutput,
  showView,
  write,
} from "./browser";
import { visit } from "./visit";

const VISIBLE = "2\n3 > 2;\nx;\nx := 1.5;\nx = 2.25;\nquit\n";

const findings = (page: Page) => page.locator(".findings");
const contents = (page: Page) => page.locator(".like-contents");
const choice = (page: Page) => page.getByLabel("Tests like the script");

async function inputLike(page: Page, script: string): Promise<string> {
  await write(page, script);
  await showView(page, "Compare");
  await choice(page).check();
  return (await downloaded(page, "Download like.txt")).toString();
}

function give(page: Page, output: string): Promise<void> {
  return drop(page.locator("textarea"), "output.txt", Buffer.from(output));
}

/** What a program prints that takes `<=` for `<`. */
function buggyOutput(input: string): string {
  return rightOutput(input.replaceAll("<=", "<"));
}

visit("the tests like a script show a bug that the script does not", async (page) => {
  const input = await inputLike(page, VISIBLE);
  assert(input.startsWith(VISIBLE.replace("quit\n", "")));
  await hasText(contents(page), /^It has 4 commands from the script, and then \d+ more tests\.$/);
  await hasText(page.locator(".shells samp").last(), "./main < like.txt > output.txt");
  await give(page, rightOutput(input));
  await hasText(findings(page), /^Your output is right for the [\d,]+ commands of like\.txt/);

  assert.equal(buggyOutput(VISIBLE), rightOutput(VISIBLE));
  await give(page, buggyOutput(input));
  await hasText(page.locator(".card.failed").first(), /<=.*Expected> trueYours> false.*like\.txt/);
  const [number, line] = await page
    .locator(".listed:has(b:not(:empty))")
    .first()
    .locator("> *")
    .allTextContents();
  assert.equal(input.split("\n")[Number(number) - 1], line);
  await hasScript(page, VISIBLE);

  await page.reload();
  await hasText(page.locator(".card.failed").first(), /Yours> false.*like\.txt/);
  await press(page, "繁體中文");
  await hasText(contents(page), /4 個指令，後面接著 \d+ 筆類似的測資/);
  await hasText(findings(page), /輸入取自 like\.txt/);
});

visit("an output finds its own input, and a run that dies early stays with it", async (page) => {
  const output = rightOutput(await inputLike(page, VISIBLE));
  await give(page, rightOutput(VISIBLE));
  await hasText(findings(page), /belongs to the script in the editor.*Your output is right/);
  await give(page, output);
  await hasText(findings(page), /belongs to the tests like the script.*Your output is right/);
  await give(page, output.slice(0, output.indexOf("81001\n") + "81001\n".length));
  await hasText(findings(page), /The output stops here/);
  assert(await choice(page).isChecked());
});

visit("the page says when the input is not what the script would make one expect", async (page) => {
  await give(page, rightOutput(await inputLike(page, VISIBLE)));
  await hasText(findings(page), /Your output is right/);
  await write(page, "5 * 6;\n(7 +");
  await hasText(contents(page), /1 command from the script.*The rest of the script is left out/);
  await hasText(findings(page), /If you have changed the script since you downloaded like\.txt/);
  await write(page, "(7 +");
  await hasText(contents(page), /No tests can be made/);
  await hasText(findings(page), "");
  assert(await page.getByRole("button", { name: "Download like.txt" }).isDisabled());
  await page.getByLabel("Dialect").selectOption("desk");
  await choice(page).waitFor({ state: "hidden" });
  await page.getByText("in the OurC dialect only").waitFor();
});
