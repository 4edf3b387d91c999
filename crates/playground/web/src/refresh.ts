//! Keeps the page in step with the editor. One round of questions is under way at a time, and
//! whatever changes meanwhile is taken up by the next, so work never piles up behind the typing.

import { showCommand, showMarks } from "./editor/decorations";
import type { Editor } from "./editor/editor";
import type { Problems } from "./editor/problems";
import { askAbout, type Draft, isSame } from "./engine/engine";
import { notify } from "./notice";
import type { CompareView } from "./views/compare";
import type { InsideView } from "./views/inside";
import type { TranscriptView } from "./views/transcript";
import { onSwitch, words } from "./words/language";

interface Parts {
  editor: Editor;
  problems: Problems;
  transcript: TranscriptView;
  inside: InsideView;
  compare: CompareView;
}

/** Returns the function that asks for a refresh. */
export function refresher({ editor, problems, transcript, inside, compare }: Parts): () => void {
  let [isBusy, isDue] = [false, false];
  let shown: Draft | null = null;
  let [hasTestNumber, lastCursor] = [false, 0];

  async function round(): Promise<void> {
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
      problems.showOutcome(outcome);
    }
    transcript.showRows(focus?.rows ?? { from: 0, to: 0 }, cursor !== lastCursor);
    lastCursor = cursor;
    await Promise.all([
      inside.show(draft, focus?.index ?? null),
      compare.show(draft, hasTestNumber),
      problems.showReport(draft, focus?.problem ?? null),
    ]);
  }

  async function refresh(): Promise<void> {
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
  }

  editor.onUpdate.push(refresh);
  onSwitch(() => {
    shown = null;
    refresh();
  });
  return refresh;
}
