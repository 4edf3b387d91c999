//! A tree as a picture: a button for each node, over the lines that join them.

import { button, h, svg } from "../dom";
import type { TreeNode } from "../engine/protocol";
import { words } from "../words/language";

/** In pixels. The widths are those of a character of a node's two lines. */
const [LABEL_WIDTH, VALUE_WIDTH, PADDING, GAP] = [8.5, 7.3, 22, 12];
const [NODE_HEIGHT, LEVEL_HEIGHT] = [46, 68];

interface Box {
  node: TreeNode;
  /** Of its middle. */
  x: number;
  level: number;
  width: number;
  parent?: Box;
}

export interface TreeActions {
  point(node: TreeNode | null): void;
  unfold(node: TreeNode): void;
}

export function treePicture(nodes: TreeNode[], actions: TreeActions): HTMLElement {
  const boxes = layOut(nodes, 0, 0);
  const left = Math.min(...boxes.map((box) => box.x - box.width / 2));
  const width = Math.max(...boxes.map((box) => box.x + box.width / 2)) - left;
  const height = Math.max(...boxes.map((box) => box.level)) * LEVEL_HEIGHT + NODE_HEIGHT;
  const edges = boxes.map(({ x, level, parent }) => {
    if (!parent) return "";
    const [top, bottom] = [parent.level * LEVEL_HEIGHT + NODE_HEIGHT, level * LEVEL_HEIGHT];
    const [from, to, middle] = [parent.x - left, x - left, (top + bottom) / 2];
    return `M${from} ${top}C${from} ${middle + 4} ${to} ${middle - 4} ${to} ${bottom}`;
  });
  const buttons = boxes.map(({ node, x, level, width }) => {
    const style = `left: ${x - left - width / 2}px; top: ${level * LEVEL_HEIGHT}px; width: ${width}px; height: ${NODE_HEIGHT}px`;
    const element = button(
      { class: `node ${node.kind}`, style },
      () => (node.isFolded ? actions.unfold(node) : actions.point(node)),
      h("b", {}, label(node)),
      " ",
      h(
        "span",
        {},
        ...caption(node).flatMap((text, index) => [
          index > 0 && " ",
          h(index ? "i" : "span", {}, text),
        ]),
      ),
    );
    element.classList.toggle("failed", node.hasFailed);
    element.classList.toggle("folded", node.isFolded);
    if (node.isFolded) element.title = words.unfold;
    element.onpointerenter = element.onfocus = () => actions.point(node);
    element.onpointerleave = element.onblur = () => actions.point(null);
    return element;
  });
  const lines = svg(
    "svg",
    { width, height, "aria-hidden": "true" },
    svg("path", { d: edges.join("") }),
  );
  return h("div", { class: "picture", style: `width: ${width}px` }, lines, ...buttons);
}

function label(node: TreeNode): string {
  return node.isFolded ? `… ${node.text} …` : node.text;
}

/** The value, and then its type. */
function caption(node: TreeNode): string[] {
  if (node.hasFailed) return [node.isFolded ? words.failsWithin : words.failsHere];
  if (node.value === null || node.type === null) return [];
  return [node.value, node.isConverted ? "int→float" : node.type];
}

/** The boxes of a subtree in reading order from its top, which is at 0. */
function layOut(nodes: TreeNode[], index: number, level: number): Box[] {
  const node = nodes[index];
  if (!node) return [];
  const below: Box[] = [];
  const tops: Box[] = [];
  for (const child of node.children) {
    const boxes = layOut(nodes, child, level + 1);
    // It moves right until it clears its left sibling on every level that they share.
    const overlaps = boxes.flatMap((box) =>
      below
        .filter((other) => other.level === box.level)
        .map((other) => other.x + (other.width + box.width) / 2 + GAP - box.x),
    );
    const shift = Math.max(0, ...overlaps);
    for (const box of boxes) box.x += shift;
    below.push(...boxes);
    tops.push(...boxes.slice(0, 1));
  }
  const middle = ((tops[0]?.x ?? 0) + (tops.at(-1)?.x ?? 0)) / 2;
  for (const box of below) box.x -= middle;
  // A Chinese character is as wide as two others.
  const columns = caption(node)
    .join(" ")
    .replace(/\p{Script=Han}/gu, "  ").length;
  const width = Math.ceil(
    Math.max(label(node).length * LABEL_WIDTH, columns * VALUE_WIDTH) + PADDING,
  );
  const top = { node, x: 0, level, width };
  for (const box of tops) box.parent = top;
  return [top, ...below];
}
