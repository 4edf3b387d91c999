//! Keeps the page in step with the editor. One round of questions is under way at a time, and
//! whatever changes meanwhile is taken up by the next, so work never piles up behind the typing.

import { showCommand, showMarks } from "./editor/decorations";
import type { Diagnostics } from "./editor/diagnostics";
import type { Editor } from "./editor/editor";
import { askAbout, type Draft, isSame } from "./engine/engine";
import { notify } from "./notice";
import type { CompareView } from "./views/compare";
import type { InsideView } from "./views/inside";
import type { TranscriptView } from "./views/transcript";
import { onSwitch, words } from "./words/language";

interface Parts {
  editor: Editor;
  diagnostics: Diagnostics;
  transcript: TranscriptView;
  inside: InsideView;
  compare: CompareView;
}

/** Returns the function that asks for a refresh. */
export function refresher({ editor, diagnostics, transcript, inside, compare }: Parts): () => void {
  let shown: Draft | null = null;
  let [hasTestNumber, lastCursor] = [false, 0];
  let nearest: number | null = null;

  const whenShown = (show: (draft: Draft) => Promise<void>) =>
    oneAtATime(async () => {
      if (shown && isSame(shown, editor.draft)) await show(shown);
    });
  const refreshReport = whenShown((draft) => diagnostics.showReport(draft, nearest));
  const refreshComparison = whenShown((draft) => compare.show(draft, hasTestNumber));

  const refresh = oneAtATime(async () => {
    const { draft, view } = editor;
    const [ranges, cursor] = [view.visibleRanges, view.state.selection.main.head];
    // Of one very long line, the editor draws what is in sight and what is around the cursor.
    const inSight = ranges.length > 0 ? ranges : [view.viewport];
    const [outcome, focus, ...marks] = await Promise.all([
      isSame(shown, draft) ? null : askAbout(draft, "outcome"),
      askAbout(draft, "focus", cursor),
      ...inSight.map(({ from, to }) => askAbout(draft, "marks", from, to)),
    ]);
    if (!isSame(draft, editor.draft)) return;
    view.dispatch({ effects: [...showMarks(marks), showCommand(focus?.place ?? null)] });
    if (outcome) {
      [shown, hasTestNumber] = [draft, outcome.hasTestNumber];
      transcript.showOutcome(outcome);
      diagnostics.showOutcome(outcome);
    }
    transcript.showRows(focus?.rows ?? { from: 0, to: 0 }, cursor !== lastCursor);
    [lastCursor, nearest] = [cursor, focus?.diagnostic ?? null];
    refreshReport();
    refreshComparison();
    await inside.show(draft, focus?.index ?? null);
  });

  editor.onUpdate.push(refresh);
  onSwitch(() => {
    shown = null;
    refresh();
  });
  return refresh;
}

/** Calls that come while `round` is under way make it run once more. */
function oneAtATime(round: () => Promise<void>): () => void {
  let [isBusy, isDue] = [false, false];
  return async () => {
    isDue = true;
    if (isBusy) return;
    isBusy = true;
    // The rest of the event that asked may change more.
    await Promise.resolve();
    while (isDue) {
      isDue = false;
      await round().catch((error) => {
        console.error(error);
        notify("trouble", () => [words.engineFailed]);
      });
    }
    isBusy = false;
  };
}
