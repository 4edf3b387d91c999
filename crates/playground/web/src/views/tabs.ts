//! The tabs that choose a view. Every view stays in the page.

import { button, h } from "../dom";
import { ownTab } from "../storage";
import type { Phrase } from "../words/language";

export interface View {
  name: Phrase;
  element: HTMLElement;
}

export interface Tabs {
  element: HTMLElement;
  show(view: View): void;
}

/** Shows the view that was chosen before a reload, or else the first, and hides the elements of the others. */
export function tabs(views: View[], onChange: () => void): Tabs {
  const list = h("div", { role: "tablist", "aria-label": (words) => words.views });
  const pairs = views.map(({ name, element }, index) => {
    const [id, panelId] = [`tab-${index}`, `view-${index}`];
    const tab = button({ id, role: "tab", "aria-controls": panelId }, () => choose(index), name);
    Object.assign(element, { id: panelId, role: "tabpanel" });
    element.setAttribute("aria-labelledby", id);
    return { tab: list.appendChild(tab), element };
  });
  const mark = (chosen: number): void => {
    for (const [index, { tab, element }] of pairs.entries()) {
      tab.setAttribute("aria-selected", String(index === chosen));
      tab.tabIndex = index === chosen ? 0 : -1;
      element.hidden = index !== chosen;
    }
  };
  const choose = (index: number): void => {
    mark(index);
    ownTab.replace("view", String(index));
    pairs[index]?.tab.focus();
    // On a narrow screen the tabs float over the script, and their view lies below it.
    pairs[index]?.element.scrollIntoView({ block: "start" });
    onChange();
  };
  list.addEventListener("keydown", (event) => {
    const at = pairs.findIndex(({ tab }) => tab === event.target);
    const target = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    choose((target + pairs.length) % pairs.length);
  });
  const chosen = Number(ownTab.read("view"));
  mark(chosen in views ? chosen : 0);
  const panels = views.map(({ element }) => element);
  const element = h(
    "section",
    { class: "pane views", "aria-label": (words) => words.views },
    list,
    ...panels,
  );
  return { element, show: (view) => choose(views.indexOf(view)) };
}
