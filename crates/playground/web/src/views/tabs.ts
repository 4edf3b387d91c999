//! The tabs that choose a view. Every view stays in the page.

import { button, h } from "../dom";
import type { Phrase } from "../words/language";

export interface View {
  name: Phrase;
  element: HTMLElement;
}

/** Shows the first of `views`, and hides the elements of the others. */
export function tabs(views: View[], onChange: () => void): HTMLElement {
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
    pairs[index]?.tab.focus();
    onChange();
  };
  list.addEventListener("keydown", (event) => {
    const at = pairs.findIndex(({ tab }) => tab === event.target);
    const target = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    choose((target + pairs.length) % pairs.length);
  });
  mark(0);
  const panels = views.map(({ element }) => element);
  return h(
    "section",
    { class: "pane views", "aria-label": (words) => words.views },
    list,
    ...panels,
  );
}
