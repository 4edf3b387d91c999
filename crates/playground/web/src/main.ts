//! Puts the page together.

import { h } from "./dom";
import { Diagnostics } from "./editor/diagnostics";
import { Editor } from "./editor/editor";
import { ask } from "./engine/engine";
import type { Catalog, TopicName } from "./engine/protocol";
import { dismiss, newsBar } from "./notice";
import { refresher } from "./refresh";
import { acceptDrops } from "./scripts/files";
import { Workspace } from "./scripts/workspace";
import { toolbar } from "./toolbar";
import { CompareView } from "./views/compare";
import { InsideView } from "./views/inside";
import { tabs } from "./views/tabs";
import { TranscriptView } from "./views/transcript";
import { inEachLanguage, words } from "./words/language";

function start(catalog: Catalog): void {
  const { dialects } = catalog;
  const editor = new Editor(dialects[0]);
  const workspace = new Workspace(editor, dialects, async (output) => {
    await compare.open(output);
    views.show(compare);
  });
  const diagnostics = new Diagnostics(editor);
  const transcript = new TranscriptView(editor);
  const inside = new InsideView(editor, () => refresh());
  const makeTest = (topic: TopicName | "") => workspace.makeTest(topic);
  const compare = new CompareView(editor, catalog, makeTest, () => refresh());
  const refresh = refresher({ editor, diagnostics, transcript, inside, compare });
  const views = tabs([transcript, inside, compare], refresh);

  const script = h(
    "section",
    { class: "pane script", "aria-label": (words) => words.editor },
    editor.view.dom,
    diagnostics.element,
  );
  const bars = [workspace.keeper.warning, workspace.fileBar, newsBar].map((bar) => bar.element);
  compare.element.addEventListener("input", (event) => {
    if (event.target instanceof HTMLTextAreaElement) dismiss();
  });
  document.body.append(
    h("header", {}, toolbar(editor, workspace, dialects), ...bars),
    h("main", {}, script, views.element),
  );
  acceptDrops([
    { element: compare.element, take: (file) => compare.open(file) },
    { element: script, take: (file) => workspace.openFile(file) },
  ]);
  refresh();
}

inEachLanguage(() => {
  document.documentElement.lang = words.tag;
  document.title = `ourc ${words.playground}`;
});
ask("catalog").then(start, () => {
  document.body.append(h("main", {}, h("h1", { class: "empty" }, words.cannotStart)));
});
