import type { ModelBuilder } from "../../engine/index.ts";
import { plural } from "../../formats/message-text.ts";
import { tallied } from "../shared/sums.ts";
import { dayName } from "./labels.ts";
import { hasAny, type Roster } from "./problem.ts";

export function addShortfalls(model: ModelBuilder<Roster>, roster: Roster): void {
  const { days, nurses, assignments } = roster;
  const needs = (): [day: number, nurses: number][] => tallied(assignments.map(({ shift }) => shift.day));
  const need = ([day, count]: [number, number]): string => `${dayName(days[day])} needs ${plural(count, "nurse")}`;

  model.shortfall("one-shift-per-day", () => {
    const short = needs().find(([, count]) => count > nurses.length);
    return short && `${need(short)}, and the ward has ${nurses.length}.`;
  });
  if (!hasAny(roster, "absent")) return;
  model.shortfall(["absence", "one-shift-per-day"], () => {
    const ill = new Map(tallied(nurses.flatMap(({ absent }) => [...absent])));
    const short = needs().find(([day, count]) => ill.has(day) && count > nurses.length - (ill.get(day) ?? 0));
    return short && `${need(short)}, and illness takes ${ill.get(short[0])} of the ward's ${nurses.length}.`;
  });
}
