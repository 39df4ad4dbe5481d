import { create } from "zustand";
import { LIVE_MANIFEST, type PlannerFiles, type SiteManifest } from "../../files/site-manifest.ts";
import { pages } from "../pages.ts";
import { navigate, useAddress } from "../state/address.ts";
import { useHost } from "../state/host.ts";
import { hostPlanner } from "../state/hosting.ts";
import type { Address } from "../state/link.ts";
import { messageOf } from "../state/notice.ts";
import { sleep } from "../state/sleep.ts";
import { startWebWorker } from "../state/worker.ts";

const POLL_MILLISECONDS = 400;
/** A command that is only being started again is back by then. */
const MOST_MISSED = 5;

/** Why the newest version of the planner is not the one on screen. */
export const useCodeFault = create<{ fault?: string }>(() => ({}));

const absolute = (path: string): string => new URL(path, document.baseURI).href;

/** Shows the manifest's planner and, if the manifest is live, each later version. */
export async function followManifest(first: SiteManifest): Promise<void> {
  useHost.setState({ isAlone: true });
  useAddress.subscribe(stayWithPlanner);
  if (!first.live) return show(first);
  let [seen, missed] = ["", 0];
  for (; ; await sleep(POLL_MILLISECONDS)) {
    const text = await fetch(LIVE_MANIFEST).then(
      (response) => (response.ok ? response.text() : undefined),
      () => undefined,
    );
    missed = text === undefined ? missed + 1 : 0;
    if (missed === MOST_MISSED) {
      seen = "";
      useCodeFault.setState({ fault: "The command that served this page has ended. Start plansmith app again." });
    }
    if (text === undefined || text === seen) continue;
    seen = text;
    await show(JSON.parse(text));
  }
}

let hosted = "";

async function show({ planner, fault }: SiteManifest): Promise<void> {
  try {
    // Undoing a mistake brings back the very code that is still running.
    if (planner && JSON.stringify(planner) !== hosted) {
      await host(planner);
      hosted = JSON.stringify(planner);
    }
    useCodeFault.setState({ fault });
  } catch (error) {
    useCodeFault.setState({ fault: messageOf(error) });
  }
}

const sheet = Object.assign(document.createElement("link"), { rel: "stylesheet" });

async function host({ file, script, view, style, source }: PlannerFiles): Promise<void> {
  const View = view ? await (await import("./own-view.tsx")).importView(absolute(view)) : undefined;
  const startWorker = (name: string): Worker => startWebWorker(`${name} ${absolute(script)}`);
  await hostPlanner({ file, fingerprint: script, source, View, startWorker });
  if (style) document.head.append(Object.assign(sheet, { href: style }));
  else sheet.remove();
  stayWithPlanner(useAddress.getState());
}

let last: Address | undefined;

/** This site has no gallery, so any other address leads to the planner, and to the work last seen there. */
function stayWithPlanner(address: Address): void {
  const example = useHost.getState().host?.listing.id;
  if (address.example === example) last = address;
  if (!example || address.example === example || pages.some(({ id, forAny }) => forAny && id === address.example))
    return;
  // The planner may have had another title when this address was made.
  const isOwn = address.example?.startsWith("own/");
  navigate({ ...(isOwn ? address : last), example }, "replace");
}
