import type { Listing } from "../../planner/planner.ts";
import { inWords } from "../../views/short-text.ts";
import { useAddress } from "../state/address.ts";
import { allListings } from "../state/host.ts";

/** The titles that a planner gives its rules. It is the planner at the page's address unless given. */
export const ruleTitles = (example = useAddress.getState().example): Listing["ruleTitles"] =>
  allListings().find(({ id }) => id === example)?.ruleTitles;

/** What the page calls a rule. */
export function ruleTitle(name: string, example?: string): string {
  const titles = ruleTitles(example) ?? {};
  return Object.hasOwn(titles, name) ? titles[name] : inWords(name);
}
