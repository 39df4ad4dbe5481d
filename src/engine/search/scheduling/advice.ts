import { listed } from "../../model/describe-value.ts";
import type { Shop } from "../../model/schedule/shop.ts";
import type { Adviser } from "../advice.ts";
import { findSchedule } from "./detection/find.ts";
import { type Method, makespanIn, matter, methodFor, regular } from "./objective.ts";

const METHODS: Record<Method | "other", string> = {
  tabu: "The last end is what counts, so a tabu search reorders the tasks on the critical path.",
  flowShop: "All machines take the jobs in the same order, so a beam search builds that order, and annealing mends it.",
  forwardBackward: "The last end is what counts, so the solver anneals an order of the tasks, and packs it both ways.",
  other: "The solver anneals an order of the tasks, and starts each as early as that order allows.",
};

/** For a declared schedule, and for one that the rules spell out. */
export const adviseOnSchedules: Adviser = (blueprint, scoring) => {
  const found = findSchedule(blueprint, scoring);
  if (!found) return undefined;
  const { shop, freeStarts } = found.structure;
  const terms = found.terms.filter((each) => matter(shop, each));
  const timed = terms.filter(({ rule, changeovers }) => !rule.hard && !changeovers);
  const unlinked = shop.data.links.length === 0;
  // Changeovers without links are the legs of routes, unless the times are what counts.
  const isRouting = !freeStarts && unlinked && shop.data.changeover && (timed.length === 0 || found.others.length > 0);
  // Numbered slots, such as periods or colours, are no times; nor does decoding help where gaps may pay.
  const slots = shop.duration.every((duration) => duration <= 1);
  const isTimetable = freeStarts && (unlinked || slots) && (found.others.length > 0 || !terms.every(regular));
  if (blueprint.schedules.length === 0 && (isRouting || isTimetable)) return undefined;
  const tails = makespanIn(shop, terms);
  const others = listed(found.others.map(({ name }) => name));
  return {
    construction: { type: "construction", algorithm: "dispatching" },
    search: [{ type: "scheduling" }, { type: "localSearch" }],
    findings: [
      `The model is a schedule of ${summaryOf(shop)}.`,
      METHODS[(tails && methodFor(shop, tails)) ?? "other"],
      ...(found.others.length > 0
        ? [`Only the rules themselves can price ${others}, so other moves may get part of the time.`]
        : []),
    ],
  };
};

function summaryOf({ size, data, hasCalendars, modes }: Shop): string {
  const count = (number: number, thing: string): string[] =>
    number === 0 ? [] : [`${number} ${thing}${number === 1 ? "" : "s"}`];
  const parts = [
    ...count(data.links.length, "link"),
    ...count(data.machines, "machine"),
    ...count(data.capacities?.length ?? 0, "resource"),
    ...count(data.budgets?.length ?? 0, "budget"),
    ...(modes.length > size ? ["several ways to do a task"] : []),
    ...(data.changeover ? ["changeovers"] : []),
    ...(hasCalendars ? ["calendars"] : []),
  ];
  return `${count(size, "task")}${parts.length > 0 ? `, with ${parts.join(", ").replace(/, ([^,]*)$/, " and $1")}` : ""}`;
}
