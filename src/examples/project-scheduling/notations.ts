import { quote } from "../../formats/message-text.ts";

/** An amount of working time. */
export interface Length {
  readonly amount: number;
  readonly unit: "minutes" | "hours" | "days" | "weeks";
}

export interface Predecessor {
  readonly id: string;
  readonly type: "FS" | "SS" | "FF" | "SF";
  readonly lag: Length;
}

const UNITS: Readonly<Record<string, Length["unit"]>> = { m: "minutes", h: "hours", d: "days", w: "weeks" };
const LENGTH = /^(\d+(?:[.,]\d+)?) ?(m|mins?|minutes?|h|hrs?|hours?|d|dys?|days?|w|wks?|weeks?)?\??$/i;
const MOST = { minutes: 5_000_000, hours: 80_000, days: 10_000, weeks: 2000 };

/** Reads "5", "5 days", "4h" or "2 wks". A bare number is days. */
export function readLength(text: string): Length {
  const [, number, unit = "d"] = LENGTH.exec(text.trim()) ?? [];
  const length = { amount: Number(number?.replace(",", ".")), unit: UNITS[unit[0].toLowerCase()] };
  if (length.amount <= MOST[length.unit]) return length;
  throw new Error(
    `${quote(text)} is no working time${number ? " that a project could take" : ""}. Write days as 5 or 5d, hours as 4h and weeks as 2w.`,
  );
}

/** Reads "3, 5FS+2, 7SS-4h". */
export function readPredecessors(text: string): Predecessor[] {
  // A comma is a decimal one only inside a lag that has a unit.
  const parts = text.replace(/([+-] ?\d+),(?=\d+ ?[mhdw])/gi, "$1.").split(/[,;\n]/);
  return parts
    .filter((part) => part.trim())
    .map((part) => {
      const [, id, type = "FS", sign, lag = "0"] =
        /^([\p{L}\p{N}._]+?) ?(FS|SS|FF|SF)? ?(?:([+-]) ?(.+))?$/iu.exec(part.trim()) ?? [];
      if (!id)
        throw new Error(
          `${quote(part.trim())} is no predecessor. Write a task's ID, as in 3, or add a link and a lag, as in 5FS+2.`,
        );
      const { amount, unit } = readLength(lag);
      return {
        id,
        type: type.toUpperCase() as Predecessor["type"],
        lag: { amount: sign === "-" ? -amount : amount, unit },
      };
    });
}

/** Stands for a comma or a semicolon inside a name, while a list is split. */
const MARKS = new Map([
  [",", "\ue000"],
  [";", "\ue001"],
]);

/** Reads "Crane, Carpenter[2], Architect[50%], 3 x Labourer", as names with amounts. `known` names may hold commas. */
export function readNeeds(text: string, known: readonly string[] = []): [name: string, amount: number][] {
  const hide = (name: string): string => name.replace(/[,;]/g, (mark) => MARKS.get(mark) ?? mark);
  const show = (name: string): string =>
    [...MARKS].reduce((shown, [mark, hidden]) => shown.replaceAll(hidden, mark), name);
  const parts = known.reduce((all, name) => all.replaceAll(name, hide), text).split(/[;\n]|,(?![^[\]]{0,20}\])/);
  return parts
    .filter((part) => part.trim())
    .map((part) => {
      const [, times, name, amount = times ?? "1", percent] =
        /^(?:(\d+) ?[x×] )?([^[\]]+)(?:\[ ?(\d+(?:[.,]\d+)?) ?(%)? ?\])?$/.exec(part.trim()) ?? [];
      if (!name)
        throw new Error(
          `${quote(part.trim())} is no resource. Write a name, or add an amount, as in Carpenter[2] or Architect[50%].`,
        );
      return [show(name.trim()), Number(amount.replace(",", ".")) / (percent ? 100 : 1)];
    });
}
