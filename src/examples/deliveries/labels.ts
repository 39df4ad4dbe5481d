import { figure } from "../../formats/message-text.ts";
import { clock } from "../../planner/index.ts";
import { windowsOf } from "./routes.ts";
import { LATEST, type Order } from "./tables.ts";

export { figure, plural } from "../../formats/message-text.ts";

const MOST_LISTED = 4;

export function listed(names: readonly string[]): string {
  const more = names.length - MOST_LISTED;
  const shown = more > 1 ? [...names.slice(0, MOST_LISTED), `${figure(more)} more`] : names;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : shown.join("");
}

/** "7 min", "2 h 05 min". Any part of a first minute counts, so that nothing is late by 0 minutes. */
export function duration(minutes: number): string {
  const whole = minutes < 1 ? Math.ceil(minutes) : Math.round(minutes);
  return whole < 60 ? `${whole} min` : `${Math.floor(whole / 60)} h ${String(whole % 60).padStart(2, "0")} min`;
}

export const windowsInWords = (order: Order): string =>
  windowsOf(order)
    .map(([from, to]) =>
      to >= LATEST ? `from ${clock(from)}` : from === 0 ? `by ${clock(to)}` : `${clock(from)}–${clock(to)}`,
    )
    .join(", ");
