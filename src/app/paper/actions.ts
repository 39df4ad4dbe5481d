import { useEffect } from "react";
import { download } from "../state/download.ts";
import { holdPlan } from "../state/editing.ts";
import { findListing } from "../state/host.ts";
import { reportFailure, reportSuccess } from "../state/notice.ts";
import { useWorkspace } from "../state/workspace.ts";
import { costOf, verdictOf } from "../workspace/score-words.ts";
import { type Caption, viewOnScreen } from "./copy.ts";
import { layOutAsSeen, printView } from "./print.ts";

const WHOLE_PLAN = "The workbook under Export has the whole plan.";

function caption(): Caption {
  const { opened, plan } = useWorkspace.getState();
  if (!opened || !plan) return { title: "", note: "" };
  const { name } = opened.problem as { name?: string };
  const { costName } = opened.about;
  const cost = costName && plan.score.unassigned === 0 && `${costName} ${costOf(plan.score)}`;
  return {
    title: [findListing(opened.example).title, name].filter(Boolean).join(": "),
    note: [verdictOf(plan, opened), cost].filter(Boolean).join(" · "),
  };
}

let busy = false;

/** The plan stands still meanwhile, so that every page shows the same one. */
async function withView(failure: string, use: (view: HTMLElement) => Promise<void>): Promise<void> {
  const view = viewOnScreen();
  if (busy) return;
  if (!view) return reportFailure(failure, "No plan is on screen.");
  busy = true;
  const release = holdPlan();
  await use(view).catch((error) => reportFailure(failure, error));
  release();
  busy = false;
}

export const savePicture = (name: string): Promise<void> =>
  withView("The picture could not be made", async (view) => {
    const { takePicture } = await import("./picture.ts");
    const { png, cut } = await takePicture(view, caption());
    download(name, png);
    if (cut)
      reportSuccess(`Saved ${name}`, [`The view is too large for one picture, which shows its start. ${WHOLE_PLAN}`]);
  });

export const printPlan = (): Promise<void> =>
  withView("The plan could not be printed", async (view) => {
    const { cut } = await printView(view, caption());
    if (cut) reportSuccess("The pages show only the start of the view", [`It is too large for paper. ${WHOLE_PLAN}`]);
  });

/** Makes Ctrl+P and the browser's own command print the plan rather than the page around it. */
export function usePrinting(): void {
  useEffect(() => {
    const listening = new AbortController();
    const onKey = (event: KeyboardEvent): void => {
      if (event.key !== "p" || !(event.ctrlKey || event.metaKey) || event.shiftKey || event.altKey) return;
      event.preventDefault();
      void printPlan();
    };
    const onPrint = (): void => {
      const view = viewOnScreen();
      if (view) layOutAsSeen(view, caption());
    };
    addEventListener("keydown", onKey, listening);
    addEventListener("beforeprint", onPrint, listening);
    return () => listening.abort();
  }, []);
}
