import type { Listing } from "../../planner/planner.ts";
import { inWords } from "../../views/short-text.ts";
import { findListing } from "../state/host.ts";
import type { Opened } from "../state/workspace.ts";

export const bundledTitle = ({ realPlaces }: Listing, name: string): string =>
  realPlaces?.name === name ? realPlaces.title : inWords(name);

export function datasetTitle({ example, dataset, edited }: Opened): string {
  const name =
    dataset.kind === "generated"
      ? `Generated, seed ${dataset.seed}`
      : dataset.kind === "bundled"
        ? bundledTitle(findListing(example), dataset.name)
        : dataset.name;
  return edited ? `${name}, edited` : name;
}

export function fileName({ example, dataset }: Opened, ending: string): string {
  if (dataset.kind === "generated") return `${example}-${dataset.size}-${dataset.seed}.${ending}`;
  if (dataset.kind === "bundled") return `${example}-${dataset.name}.${ending}`;
  return `${dataset.name.replace(/(\.work|\.plan)?(\.plansmith)?\.\w+(,.*)?$/, "")}.${ending}`;
}
