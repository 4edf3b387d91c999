//! The bar at the top: the dialect, the examples, files, links and the language.

import { button, h, icon } from "./dom";
import type { Editor } from "./editor/editor";
import { askAbout } from "./engine/engine";
import type { Dialect } from "./engine/protocol";
import { notify } from "./notice";
import { examples } from "./scripts/examples";
import { filePicker } from "./scripts/files";
import { writeLink } from "./scripts/link";
import { earlier } from "./scripts/shelf";
import type { Workspace } from "./scripts/workspace";
import { copy, download } from "./transfer";
import { otherLanguage, type Phrase, switchLanguage, words } from "./words/language";

const LONGEST_PREVIEW = 60;

export function toolbar(editor: Editor, workspace: Workspace, dialects: Dialect[]): HTMLElement {
  const options = dialects.map(({ name }) => h("option", { value: name }, name));
  const dialect = h("select", {}, ...options);
  dialect.addEventListener("change", () => workspace.chooseDialect(dialect.value));
  const showDialect = (): void => {
    dialect.value = editor.dialect.name;
  };
  editor.onEdit.push(showDialect);
  showDialect();

  const label = (phrase: Phrase): HTMLElement => h("span", {}, phrase);
  const save = async (): Promise<void> =>
    download(`script.${editor.dialect.extension}`, await askAbout(editor.draft, "bytes"));
  const logo = h("span", { class: "logo" }, icon("prompt"));
  return h(
    "div",
    { class: "toolbar" },
    h(
      "h1",
      {},
      logo,
      h("b", {}, "ourc"),
      " ",
      label((words) => words.playground),
    ),
    h(
      "div",
      { class: "tools" },
      h(
        "label",
        {},
        label((words) => words.dialect),
        dialect,
      ),
      ...menu(workspace),
      filePicker(
        (words) => words.open,
        (file) => workspace.openFile(file),
      ),
      button(
        {},
        save,
        icon("download"),
        label((words) => words.save),
      ),
      button(
        {},
        () => share(editor),
        icon("link"),
        label((words) => words.share),
      ),
    ),
    button(
      { class: "language", lang: () => otherLanguage().tag },
      switchLanguage,
      icon("globe"),
      () => otherLanguage().name,
    ),
  );
}

/** The button, and the list of examples and earlier scripts that it opens. */
function menu(workspace: Workspace): HTMLElement[] {
  const list = h("div", { id: "menu", class: "menu", popover: "auto" });
  const item = (title: string, note: string, open: () => void): HTMLElement =>
    button({ popovertarget: "menu" }, open, h("span", {}, title), " ", h("small", {}, note));
  const fill = (): void => {
    const { left, bottom } = opener.getBoundingClientRect();
    list.style.setProperty("--left", `${left}px`);
    list.style.setProperty("--top", `${bottom}px`);
    const given = examples().map((example) =>
      item(example.title, example.dialect, () =>
        workspace.open(example, "given", (words) => words.exampleOpened),
      ),
    );
    const own = earlier().map((script) =>
      item(
        script.text.trim().slice(0, LONGEST_PREVIEW),
        new Date(script.time).toLocaleString(words.tag, { dateStyle: "short", timeStyle: "short" }),
        () => workspace.open(script, script.origin, (words) => words.earlierOpened),
      ),
    );
    const shelf =
      own.length > 0 ? [h("h2", {}, words.earlier), h("div", { class: "own" }, ...own)] : [];
    list.replaceChildren(...given, ...shelf);
  };
  const opener = button({ popovertarget: "menu" }, fill, icon("book"), (words) => words.examples);
  return [opener, list];
}

async function share(editor: Editor): Promise<void> {
  const link = writeLink({ text: editor.text, dialect: editor.dialect.name });
  if (link === null) return notify("trouble", () => [words.longLink]);
  const isCopied = await copy(link);
  notify("news", () => {
    const field = h("input", { readonly: true, value: link, "aria-label": words.link });
    field.addEventListener("focus", () => field.select());
    const isLocal = location.protocol === "file:";
    return [
      h("span", {}, isCopied ? words.linkCopied : words.copyLink, isLocal && words.localLink),
      field,
    ];
  });
}
