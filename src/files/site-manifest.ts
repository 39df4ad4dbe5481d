/** The id of the element in index.html that holds the manifest. Only the site of a user's planner has it. */
export const MANIFEST_ELEMENT = "planner";
/** Where `plansmith app` answers with the newest manifest. */
export const LIVE_MANIFEST = "planner/manifest.json";
/** The global through which a user's bundles get Plansmith and React, so that each is there just once. */
export const SHARED_MODULES = "plansmithModules";

/** One version of a user's planner. Paths start from index.html. */
export interface PlannerFiles {
  /** As the command was given it. */
  readonly file: string;
  /** The module for the workers. Its source map has the same path, with ".map" added. */
  readonly script: string;
  readonly view?: string;
  readonly style?: string;
  readonly source?: string;
}

/** What the command tells the page about a user's planner. */
export interface SiteManifest {
  readonly version: 1;
  /** The page is to watch for changes. */
  readonly live?: boolean;
  readonly planner?: PlannerFiles;
  /** Why there is no `planner`: the compiler's errors, one to a line. */
  readonly fault?: string;
}
