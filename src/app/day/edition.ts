import { type Edition, titleOf } from "../../files/handouts/pages.ts";
import { findListing } from "../state/host.ts";
import type { Opened } from "../state/workspace.ts";

export const editionOf = ({ example, problem }: Opened, note: string): Edition => ({
  title: titleOf(findListing(example).title, problem),
  note,
});
