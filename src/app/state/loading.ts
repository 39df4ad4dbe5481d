import type { Holds, Loaded, SolverService } from "../../../workers/protocol.ts";
import { figure, quote } from "../../formats/message-text.ts";
import type { Listing } from "../../planner/planner.ts";
import { navigate, useAddress } from "./address.ts";
import { currentWork, isPutAway, switchWork, takeSavedWork, takeWorkBack } from "./autosave.ts";
import { readSettings, weightsCarried } from "./config.ts";
import { loadDrawers, preloadViews } from "./drawers.ts";
import { fitSettings, rescore } from "./editing.ts";
import { findListing } from "./host.ts";
import { type Address, type Dataset, readLink, writeLink } from "./link.ts";
import { dismiss, messageOf, reportFailure, reportSuccess } from "./notice.ts";
import { type Claim, claimNew } from "./ownership.ts";
import { abandonRun } from "./run.ts";
import type { KeptPlan } from "./storage.ts";
import { inWorker, prepareSolver } from "./worker.ts";
import { addressOf, BLANK, type Opened, planData, useWorkspace } from "./workspace.ts";

interface Arrival extends Omit<Opened, "serial"> {
  /** What saved work or its file brings besides the problem. */
  readonly work?: {
    readonly plan: Loaded["plan"];
    readonly holds: Holds;
    readonly config?: string;
    readonly kept?: readonly KeptPlan[];
    readonly claim?: Claim;
  };
  /** No link can repeat it. */
  readonly needsSaving?: boolean;
}

const KEPT_FILES = 4;
/** A link cannot hold a file, so the latest ones are kept for Back and Forward. */
const recentFiles = new Map<string, Loaded>();
let serial = 0;

export function rememberFile(loaded: Loaded, dataset: Dataset): void {
  const key = writeLink({ example: loaded.example, dataset });
  recentFiles.delete(key);
  recentFiles.set(key, loaded);
  for (const old of [...recentFiles.keys()].slice(0, -KEPT_FILES)) recentFiles.delete(old);
}

/** They were read by code that is gone. */
export const forgetFiles = (): void => recentFiles.clear();

const defaultDataset = (listing: Listing): Dataset => ({ kind: "bundled", name: listing.datasets[0].name });

/** Shows what `fetch` brings, if anything, unless something else was asked for meanwhile. If it fails, the plan on screen stays. */
export async function load(
  activity: string,
  how: "push" | "replace",
  fetch: () => Promise<Arrival | undefined>,
): Promise<boolean> {
  const mine = ++serial;
  useWorkspace.setState({ loading: activity, failure: undefined });
  try {
    const fetched = await fetch();
    if (!fetched) return mine === serial;
    const { work, needsSaving = false, ...arrival } = fetched;
    await loadDrawers(arrival.pictures);
    if (mine !== serial) {
      work?.claim?.release();
      return false;
    }
    abandonRun();
    const claim = work?.claim ?? claimNew();
    const startSaving = switchWork(claim);
    const before = useWorkspace.getState().opened;
    const opened = { ...arrival, serial: mine };
    const { plan = arrival.plan, holds = BLANK.holds, kept = BLANK.kept } = work ?? {};
    useWorkspace.setState({ ...BLANK, opened, plan, holds, kept });
    prepareSolver(opened);
    const { example, config } = useAddress.getState();
    const carried = example === arrival.example ? config : undefined;
    navigate({ ...addressOf(arrival), config: work ? work.config : carried, work: claim.id }, how);
    if (before) fitSettings(before, opened);
    startSaving(needsSaving);
    await rescore();
    return true;
  } catch (error) {
    if (mine === serial) throw error;
    return false;
  } finally {
    if (mine === serial) useWorkspace.setState({ loading: undefined });
  }
}

async function fetchDataset(listing: Listing, dataset: Dataset): Promise<Loaded> {
  const { id, sizes } = listing;
  if (dataset.kind === "public") return inWorker((service) => service.fetchPublished(id, dataset.name));
  if (dataset.kind === "file") {
    const kept = recentFiles.get(writeLink({ example: id, dataset }));
    if (kept) return kept;
    throw new Error(`A link cannot carry a file. Open ${quote(dataset.name)} again from your computer.`);
  }
  if (dataset.kind === "bundled" && dataset.name === listing.realPlaces?.name) {
    return inWorker((service) => service.loadRealPlaces(id));
  }
  const recipe = dataset.kind === "generated" ? dataset : listing.datasets.find(({ name }) => name === dataset.name);
  if (!recipe) throw new Error(`${listing.title} has no dataset of that name.`);
  const { size, seed } = recipe;
  const isKnown = Number.isInteger(size) && size >= sizes.least && size <= sizes.most && seed === seed >>> 0;
  if (dataset.kind === "generated" && !isKnown) {
    throw new Error(
      `A generated problem has ${figure(sizes.least)} to ${figure(sizes.most)} ${sizes.unit}, and a whole number as its seed.`,
    );
  }
  return inWorker((service) => service.generate(id, size, seed));
}

function loadDataset(
  listing: Listing,
  dataset: Dataset,
  options: Address["options"],
  how: "push" | "replace",
): Promise<boolean> {
  return load(dataset.kind === "public" ? `Fetching ${dataset.name}` : "Preparing the problem", how, async () => {
    const [plain] = await Promise.all([fetchDataset(listing, dataset), preloadViews()]);
    const loaded = options
      ? await inWorker((service) => service.withOptions(planData(plain, plain.plan), options))
      : plain;
    return { ...loaded, published: plain.published, dataset, chosenOptions: options };
  });
}

/** False if nothing is saved under the address's id, as when nothing was done before a reload. */
async function resume(
  listing: Listing,
  { work: id, dataset = defaultDataset(listing), config }: Address,
): Promise<boolean> {
  if (id === undefined) return false;
  let found = true;
  let isCopy = false;
  let leftOut: readonly string[] = [];
  const answered = await load("Bringing back your work", "replace", async () => {
    const saved = await takeSavedWork(id);
    found = saved !== undefined;
    if (!saved) throw new Error("Nothing is saved.");
    const { claim, summary, contents } = saved;
    const { text, start, kept, published, edited } = contents;
    const read = (file: string): ReturnType<SolverService["reopen"]> => inWorker((service) => service.reopen(file));
    const [now, first] = await Promise.all([read(text), read(start), preloadViews()]).catch((error) => {
      claim.release();
      throw error;
    });
    isCopy = claim.id !== id;
    leftOut = now.leftOut ?? [];
    // What was left out stays in the saved work, so this goes on with a copy.
    if (leftOut.length > 0) claim.release();
    const chosenOptions = readLink(summary.link).options;
    const work = {
      plan: now.loaded.plan,
      holds: BLANK.holds,
      ...now.work,
      config,
      kept,
      claim: leftOut.length > 0 ? claimNew() : claim,
    };
    return {
      ...now.loaded,
      plan: first.loaded.plan,
      dataset,
      chosenOptions,
      published,
      edited,
      work,
      needsSaving: isCopy || now.leftOut !== undefined,
    };
  }).then(
    () => true,
    (error) => {
      if (found) throw error;
      return false;
    },
  );
  if (isCopy) reportSuccess("This work is open in another tab, so this tab has a copy of it");
  if (leftOut.length > 0)
    reportSuccess(
      "This is a copy without what the planner no longer knows. The whole is among your saved work.",
      leftOut,
    );
  return answered;
}

export async function chooseDataset(listing: Listing, dataset = defaultDataset(listing)): Promise<void> {
  dismiss();
  const shown = await loadDataset(listing, dataset, useAddress.getState().options, "push").catch((error) =>
    reportFailure("The dataset could not be opened", error),
  );
  const { opened } = useWorkspace.getState();
  const [notes, action] = shown && opened ? weightsCarried(opened) : [[]];
  if (action) reportSuccess("Opened the dataset", notes, action);
}

/** Makes the workspace show what the address says, after a link, Back or Forward. */
export async function followAddress(): Promise<void> {
  const address = useAddress.getState();
  if (!address.example) return;
  const listing = findListing(address.example);
  const { complaint } = readSettings();
  if (complaint) reportFailure("The link's settings were not used", complaint);
  if (address.refusal) reportFailure("The link's settings were not used", address.refusal);

  await takeWorkBack();
  if (useAddress.getState() !== address) return;
  const { example, dataset = defaultDataset(listing), options } = address;
  const { opened } = useWorkspace.getState();
  const isOpen = opened && writeLink(addressOf(opened)) === writeLink({ example, dataset, options });
  if (isOpen && address.work !== undefined && address.work === currentWork()) return rescore();
  // A link starts afresh, unless that would drop work which could not be saved.
  if (isOpen && address.work === undefined && !isPutAway())
    return navigate({ ...address, work: currentWork() }, "replace");
  // Back has led to before an option was switched.
  if (opened && address.work !== undefined && address.work === currentWork())
    return navigate({ ...address, ...addressOf(opened) }, "replace");
  try {
    if (!(await resume(listing, address))) await loadDataset(listing, dataset, options, "replace");
  } catch (error) {
    if (opened?.example !== example) return useWorkspace.setState({ failure: messageOf(error) });
    reportFailure("The dataset could not be opened", error);
    navigate({ ...addressOf(opened), config: address.config, work: currentWork() }, "replace");
  }
}

// A load still under way would pull the user back from wherever they went.
useAddress.subscribe((now, before) => {
  const { opened } = useWorkspace.getState();
  const place = (address: Address): string => writeLink({ ...address, config: undefined });
  if (place(now) === place(before) || (opened?.serial === serial && place(now) === place(addressOf(opened)))) return;
  serial++;
  useWorkspace.setState({ loading: undefined, failure: undefined });
});
