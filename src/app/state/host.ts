import type { Endpoint } from "comlink";
import type { ComponentType } from "react";
import { create } from "zustand";
import { examples, findExample } from "../../examples/registry.ts";
import type { Listing } from "../../planner/planner.ts";
import type { ViewProps } from "../../views/view.ts";

export type ThreadName = "helper" | "solver" | "trial" | "lookup";

/** A `Worker`, or whatever stands for one. Its "error" event says that it has died. */
export interface WorkerHandle extends Endpoint {
  terminate(): void;
}

/** One version of a user's planner. */
export interface PlannerCode {
  /** Starts a worker that exposes `createService(ownPlanner(…), …)`. */
  startWorker(name: ThreadName): WorkerHandle;
  /** As the command would be given it, such as "./planner.ts". */
  readonly file: string;
  /** Differs whenever the code does, so that no benchmark takes another version's runs for its own. */
  readonly fingerprint: string;
  /** To show under About. */
  readonly source?: string;
  /** Stands in for the views that the planner declares. */
  readonly View?: ComponentType<ViewProps<unknown>>;
}

export interface Host extends PlannerCode {
  /** Its id is the planner's key, as links and saved work have it. */
  readonly listing: Listing;
  readonly firstDataset?: string;
  readonly settings?: string;
}

/** The user's planner, if the page has one. `hostPlanner` sets it. On its own site it `isAlone`. */
export const useHost = create<{ host?: Host; isAlone?: boolean }>(() => ({}));

export function hostOf(key: string | undefined): Host | undefined {
  const { host } = useHost.getState();
  return host?.listing.id === key ? host : undefined;
}

/** The user's planner first. */
export function allListings(): readonly Listing[] {
  const { host, isAlone } = useHost.getState();
  return host ? [host.listing, ...(isAlone ? [] : examples)] : examples;
}

/** Throws for an unknown key. */
export const findListing = (key: string): Listing => hostOf(key)?.listing ?? findExample(key);
