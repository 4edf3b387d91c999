//! The toolbar's two lists: the examples, and the user's own scripts.

import { button, h, type IconName, icon, ignoringRepeats } from "./dom";
import { examples } from "./scripts/examples";
import { Sheet } from "./scripts/sheet";
import type { Workspace } from "./scripts/workspace";
import { type Phrase, words } from "./words/language";

const LONGEST_PREVIEW = 60;
const SCRIPTS = "scripts";
const EXAMPLES = "examples";

export function examplesMenu(workspace: Workspace): HTMLElement[] {
  const items = (): HTMLElement[] =>
    examples().map((example) =>
      button(
        { popovertarget: EXAMPLES },
        () => workspace.open(Sheet.ofGiven(example), (words) => words.exampleOpened),
        h("span", {}, example.title),
        " ",
        h("small", {}, example.dialect),
      ),
    );
  return menu(EXAMPLES, "book", (words) => words.examples, items);
}

export function scriptsMenu(workspace: Workspace): HTMLElement[] {
  const items = (): HTMLElement[] => {
    const sheets = workspace.keeper.list();
    if (sheets.length === 0) return [h("p", { class: "hint" }, words.noScripts)];
    return sheets.map((sheet) => scriptRow(sheet, workspace));
  };
  return menu(SCRIPTS, "list", (words) => words.myScripts, items);
}

/** The button, and the list that it fills and opens. */
function menu(id: string, sign: IconName, label: Phrase, items: () => Node[]): HTMLElement[] {
  const list = h("div", { id, class: "menu", popover: "auto" });
  const fill = (): void => {
    const { left, bottom } = opener.getBoundingClientRect();
    list.style.setProperty("--left", `${left}px`);
    list.style.setProperty("--top", `${bottom}px`);
    list.replaceChildren(...items());
  };
  const opener = button({ popovertarget: id }, fill, icon(sign), label);
  return [opener, list];
}

/** A script that is deleted keeps its row until the list closes, so that this can be undone. */
function scriptRow(sheet: Sheet, workspace: Workspace): HTMLElement {
  const { keeper } = workspace;
  const { text, dialect, name, time } = sheet.script;
  const date = new Date(time).toLocaleString(words.tag, { dateStyle: "short", timeStyle: "short" });
  const details = [name, dialect, words.lines(text.trimEnd().split("\n").length), date];
  const open = (): void => {
    if (sheet !== keeper.sheet) workspace.open(sheet, (words) => words.earlierOpened);
  };
  const opener = button(
    { popovertarget: SCRIPTS, "aria-current": sheet === keeper.sheet && "true" },
    open,
    h("span", {}, preview(text)),
    " ",
    h(
      "small",
      {},
      keeper.isUnsaved(sheet) && h("b", {}, words.notStored, " · "),
      details.filter(Boolean).join(" · "),
    ),
  );
  const toggle = (): void => {
    if (opener.disabled) keeper.undelete(sheet);
    else keeper.delete(sheet);
    opener.disabled = !opener.disabled;
    opener.removeAttribute("aria-current");
    action.textContent = opener.disabled ? words.undoDelete : words.delete;
  };
  const action = button({ class: "action" }, ignoringRepeats(toggle), words.delete);
  return h("div", { class: "own" }, opener, action);
}

/** Scripts that began as one example share its comments, so those would not tell them apart. */
function preview(text: string): string {
  const start = text.trimStart().slice(0, 100 * LONGEST_PREVIEW);
  const commands = start.replace(/^\s*(\/\/|#).*/gm, "").trim();
  return (commands || start).replace(/\s+/g, " ").slice(0, LONGEST_PREVIEW);
}
