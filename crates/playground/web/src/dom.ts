//! Builds elements. Every string goes in as text, and none is ever parsed as HTML.

import { inEachLanguage, type Phrase, words } from "./words/language";

/** A phrase follows the language switch for good, so it is only for elements that stay. */
type Attribute = string | number | boolean | Phrase;
export type Child = Node | string | Phrase | null | false;

export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, Attribute> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(tag: string, attributes: Record<string, Attribute>, ...children: Child[]) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

function fill<E extends Element>(
  element: E,
  attributes: Record<string, Attribute>,
  children: Child[],
): E {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") inEachLanguage(() => element.setAttribute(name, value(words)));
    else if (value !== false) element.setAttribute(name, value === true ? "" : String(value));
  }
  for (const child of children) {
    if (typeof child === "function") {
      const text = element.appendChild(new Text());
      inEachLanguage(() => text.replaceData(0, text.length, child(words)));
    } else if (child) element.append(child);
  }
  return element;
}

export function button(
  attributes: Record<string, Attribute>,
  onClick: (event: MouseEvent) => void,
  ...children: Child[]
): HTMLButtonElement {
  const element = h("button", { type: "button", ...attributes }, ...children);
  element.addEventListener("click", onClick);
  return element;
}

/** For a button whose place is taken by another once it is clicked. A double click acts once. */
export function ignoringRepeats(onClick: () => void): (event: MouseEvent) => void {
  return (event) => {
    if (event.detail <= 1) onClick();
  };
}

/** Sets what stands in backticks as code, and fills each `{name}` in from `values`. */
export function sentence(template: string, values: Record<string, string> = {}): Child[] {
  return template.split(/(`[^`]+`|\{\w+\})/).map((part, index) => {
    if (index % 2 === 0) return part;
    const inner = part.slice(1, -1);
    if (part.startsWith("`")) return h("code", {}, inner);
    return Object.hasOwn(values, inner) ? h("code", {}, values[inner] ?? "") : part;
  });
}

/** A sentence that follows the language switch for good, so it is only for elements that stay. */
export function phrase(template: Phrase): HTMLElement {
  const element = h("span");
  inEachLanguage(() => element.replaceChildren(h("span", {}, ...sentence(template(words)))));
  return element;
}

const ICONS = {
  prompt: "m7 8 4 4-4 4m7 0h4",
  plus: "M12 5v14M5 12h14",
  list: "M4 7h16M4 12h16M4 17h10",
  book: "M12 7c-2-2-5-2-8-2v13c3 0 6 0 8 2 2-2 5-2 8-2V5c-3 0-6 0-8 2v13",
  folder: "M3 7a2 2 0 0 1 2-2h4l2 3h8a2 2 0 0 1 2 2v7a2 2 0 0 1-2 2H5a2 2 0 0 1-2-2z",
  download: "M12 4v11m-4-4 4 4 4-4M5 19h14",
  link: "M10 14a4 4 0 0 0 6 0l3-3a4 4 0 0 0-6-6l-1 1m2 4a4 4 0 0 0-6 0l-3 3a4 4 0 0 0 6 6l1-1",
  copy: "M9 9h11v11H9zM5 15H4V4h11v1",
  globe: "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18c-5 5-5 13 0 18 5-5 5-13 0-18M3 12h18",
  first: "m17 6-6 6 6 6M7 6v12",
  previous: "m15 6-6 6 6 6",
  next: "m9 6 6 6-6 6",
  last: "m7 6 6 6-6 6M17 6v12",
  yes: "m5 13 4 4L19 7",
  no: "M6 6l12 12M18 6 6 18",
  warned: "M12 5c-6 0-6 14 0 14s6-14 0-14",
  later: "M5 12h14m-5-5 5 5-5 5",
  blank: "M9 12h6",
};

export type IconName = keyof typeof ICONS;

export function icon(name: IconName): SVGElement {
  const attributes = { class: "icon", viewBox: "0 0 24 24", "aria-hidden": "true" };
  return svg("svg", attributes, svg("path", { d: ICONS[name] }));
}

export function iconButton(name: IconName, label: Phrase, onClick: () => void) {
  return button({ class: "square", "aria-label": label, title: label }, onClick, icon(name));
}
