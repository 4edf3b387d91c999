//! The first two steps of a comparison: taking an input, and running one's own program on it.

import { button, type Child, h, icon, phrase } from "../../dom";
import type { Editor } from "../../editor/editor";
import { ask, askAbout } from "../../engine/engine";
import type { LikeContents, TopicName } from "../../engine/protocol";
import { ownTab } from "../../storage";
import { copyButton, copyIconButton, download } from "../../transfer";
import { type Phrase, words } from "../../words/language";

/** The suite and the tests like the script are files apart, and never go into the editor. */
export const INPUTS = ["suite", "script", "like"] as const;
export type Input = (typeof INPUTS)[number];

export const FILE_NAMES: Record<Input, string> = {
  suite: "suite.txt",
  script: "input.txt",
  like: "like.txt",
};

/** PowerShell has no `<`, and its `>` and `|` recode the text, so it hands the line to cmd. */
const SHELLS: [string, (file: string) => string][] = [
  ["cmd", (file) => `main.exe < ${file} > output.txt`],
  ["PowerShell", (file) => `cmd /c "main.exe < ${file} > output.txt"`],
  ["Linux, macOS", (file) => `./main < ${file} > output.txt`],
];

export interface InputActions {
  makeTest(topic: TopicName | ""): void;
  /** The user has chosen another input. */
  changed(): void;
}

export class InputSteps {
  chosen: Input = INPUTS.find((input) => input === ownTab.read("input")) ?? "suite";
  readonly choice: HTMLElement;
  readonly shellLines = h("div");
  private readonly lines = forEachInput(shellLines);
  private readonly radios = forEachInput((input) => this.radio(input));
  private readonly tools: Record<Input, HTMLElement>;
  private readonly testNumberHint: HTMLElement;
  private readonly likeContents = h("p", { class: "hint like-contents" });
  private readonly likeDownload = downloadButton("like", () =>
    askAbout(this.editor.draft, "likeInput"),
  );

  constructor(
    private readonly editor: Editor,
    topics: TopicName[],
    private readonly actions: InputActions,
  ) {
    this.testNumberHint = h(
      "p",
      { class: "hint caution" },
      (words) => words.noTestNumber,
      " ",
      button(
        { class: "link" },
        () => editor.prepend("1\n"),
        (words) => words.addTestNumber,
      ),
    );
    this.tools = {
      suite: this.suiteTools(),
      script: this.scriptTools(topics),
      like: this.likeTools(),
    };
    const option = (input: Input) =>
      h("label", {}, this.radios[input], (words) => words.inputs[input]);
    const options = h(
      "div",
      { class: "options", role: "radiogroup", "aria-label": (words) => words.compareInput },
      ...INPUTS.map(option),
    );
    this.choice = h("div", { class: "stack" }, options, ...Object.values(this.tools));
    this.choose(this.chosen);
  }

  choose(input: Input): void {
    this.chosen = input;
    ownTab.replace("input", input);
    this.radios[input].checked = true;
    for (const [name, tools] of Object.entries(this.tools)) tools.hidden = name !== input;
    this.shellLines.replaceChildren(this.lines[input]);
  }

  showTestNumber(isThere: boolean): void {
    this.testNumberHint.hidden = isThere;
  }

  showLikeContents(contents: LikeContents | null): void {
    this.likeDownload.disabled = contents === null;
    this.likeContents.classList.toggle("caution", !contents?.isWhole || contents.tests === 0);
    const text = contents ? words.likeContents(contents) : words.nothingToVary;
    this.likeContents.textContent = text;
  }

  private radio(input: Input): HTMLInputElement {
    const radio = h("input", { type: "radio", name: "input" });
    radio.addEventListener("change", () => {
      this.choose(input);
      this.actions.changed();
    });
    return radio;
  }

  private suiteTools(): HTMLElement {
    return tools(
      (words) => words.suiteHint,
      downloadButton("suite", () => ask("suite")),
    );
  }

  private scriptTools(topics: TopicName[]): HTMLElement {
    const values = ["" as const, ...topics];
    const options = values.map((value) => h("option", { value }, (words) => words.topics[value]));
    const topic = h("select", { "aria-label": (words) => words.topic }, ...options);
    const newTest = (): void => this.actions.makeTest(values[topic.selectedIndex] ?? "");
    const element = tools(
      (words) => words.scriptHint,
      downloadButton("script", () => askAbout(this.editor.draft, "bytes")),
      copyButton(
        (words) => words.copyInput,
        () => this.editor.text,
      ),
      h(
        "div",
        { class: "controls" },
        topic,
        button({}, newTest, (words) => words.newTest),
      ),
    );
    element.append(this.testNumberHint);
    return element;
  }

  private likeTools(): HTMLElement {
    const element = tools((words) => words.likeHint, this.likeDownload);
    element.append(this.likeContents);
    return element;
  }
}

function forEachInput<Part>(make: (input: Input) => Part): Record<Input, Part> {
  return { suite: make("suite"), script: make("script"), like: make("like") };
}

function shellLines(input: Input): HTMLElement {
  const rows = SHELLS.map(([shell, line]) => {
    const text = line(FILE_NAMES[input]);
    return h("div", {}, h("dt", {}, shell), h("dd", {}, h("samp", {}, text), copyIconButton(text)));
  });
  return h("dl", { class: "shells" }, ...rows);
}

function tools(hint: Phrase, ...controls: Child[]): HTMLElement {
  const row = h("div", { class: "controls" }, ...controls);
  return h("div", { class: "stack" }, h("p", { class: "hint" }, phrase(hint)), row);
}

function downloadButton(input: Input, content: () => Promise<BlobPart>): HTMLButtonElement {
  const save = async (): Promise<void> => download(FILE_NAMES[input], await content());
  const label: Phrase = (words) => `${words.download} ${FILE_NAMES[input]}`;
  return button({ class: "primary" }, save, icon("download"), label);
}
