//! The bar at the top: the dialect, the scripts, the examples, files, links and the language.

import { button, h, icon } from "./dom";
import type { Editor } from "./editor/editor";
import { askAbout } from "./engine/engine";
import type { Dialect } from "./engine/protocol";
import { examplesMenu, scriptsMenu } from "./menus";
import { notify } from "./notice";
import { filePicker } from "./scripts/files";
import { writeLink } from "./scripts/link";
import type { Workspace } from "./scripts/workspace";
import { copy, download } from "./transfer";
import { otherLanguage, type Phrase, switchLanguage, words } from "./words/language";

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
    download(workspace.fileName, await askAbout(editor.draft, "bytes"));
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
      "label",
      {},
      label((words) => words.dialect),
      dialect,
    ),
    h(
      "div",
      { class: "tools" },
      button(
        {},
        () => workspace.startNew(),
        icon("plus"),
        label((words) => words.new),
      ),
      ...scriptsMenu(workspace),
      ...examplesMenu(workspace),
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

async function share(editor: Editor): Promise<void> {
  const link = writeLink({ text: editor.text, dialect: editor.dialect.name });
  if (link === null) {
    notify("trouble", () => [words.longLink]);
    return;
  }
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
