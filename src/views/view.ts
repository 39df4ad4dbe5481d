import type { Snapshot } from "../engine/index.ts";
import type { Picture } from "../planner/views/picture.ts";

/**
 * What the component of a kind of view gets. `snapshot` is new about ten times a second, and may be empty or half
 * filled. `picture` changes far less often, so memoise on it. An edit keeps the view mounted; another dataset does not.
 */
export interface PictureProps<Drawn extends Picture> {
  readonly picture: Drawn;
  readonly snapshot: Snapshot;
}

/** What an example's own View.tsx gets. The plan is in `snapshot` alone: `problem` stays the same until it is edited. */
export interface ViewProps<Problem> {
  readonly problem: Problem;
  readonly snapshot: Snapshot;
}
