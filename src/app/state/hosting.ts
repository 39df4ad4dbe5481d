import type { Listing } from "../../planner/planner.ts";
import { navigate, useAddress } from "./address.ts";
import { closeWork } from "./autosave.ts";
import { fitSettings } from "./editing.ts";
import { type Host, type PlannerCode, useHost } from "./host.ts";
import { forgetFiles } from "./loading.ts";
import { reportSuccess } from "./notice.ts";
import { abandonRun } from "./run.ts";
import { sleep } from "./sleep.ts";
import { replaceHostThreads, Thread } from "./worker.ts";
import { BLANK, type Opened, useWorkspace } from "./workspace.ts";

/** How long the old code gets to save the last change. It may be stuck in a loop. */
const SAVING_MILLISECONDS = 5000;

let hosting: Promise<unknown> = Promise.resolve();

/**
 * Has the page serve this planner, in place of any earlier one of the user's. A workspace that shows the earlier one
 * goes on with the same work, unless `afresh`. If the code cannot be loaded, this fails and nothing changes.
 */
export function hostPlanner(code: PlannerCode, afresh = false): Promise<Listing> {
  const done = hosting.then(() => swap(code, afresh));
  hosting = done.catch(() => undefined);
  return done;
}

async function swap(code: PlannerCode, afresh: boolean): Promise<Listing> {
  const helper = new Thread("helper", code);
  const { listing, firstDataset, settings } = await helper
    .call((service) => service.introduce())
    .catch((error) => {
      helper.end();
      throw error;
    });
  // Only the worker looks into files.
  const host: Host = { ...code, firstDataset, settings, listing: { ...listing, recognise: () => undefined } };
  const old = useHost.getState().host;
  const { opened } = useWorkspace.getState();
  const left = opened?.example === old?.listing.id ? opened : undefined;
  if (left) await close();
  replaceHostThreads(helper);
  forgetFiles();
  useHost.setState({ host });

  const address = useAddress.getState();
  if (!old || address.example !== old.listing.id) return host.listing;
  const example = listing.id;
  const isOutdated = firstDataset !== old.firstDataset && showsFirstDataset(old, left);
  if (left && !afresh) mendWeights(left);
  if (afresh) navigate({ example }, "replace");
  else if (isOutdated) navigate({ example, config: address.config }, "replace");
  else navigate({ ...address, example }, "replace");
  if (left && isOutdated && !afresh) reportSuccess("The planner's own data has changed, so it starts afresh");
  return host.listing;
}

/** The work is saved by the code that it was made with. */
async function close(): Promise<void> {
  abandonRun();
  useWorkspace.setState({ run: undefined });
  await closeWork(sleep(SAVING_MILLISECONDS));
  useWorkspace.setState({ ...BLANK, opened: undefined, plan: undefined });
}

const showsFirstDataset = ({ listing }: Host, opened?: Opened): boolean =>
  opened?.dataset.kind === "bundled" && opened.dataset.name === listing.datasets[0].name && !opened.edited;

function mendWeights(before: Opened): void {
  const unsubscribe = useWorkspace.subscribe(({ opened }) => {
    if (!opened) return;
    unsubscribe();
    // The address is rewritten just after the problem is shown.
    queueMicrotask(() => fitSettings(before, opened));
  });
}
