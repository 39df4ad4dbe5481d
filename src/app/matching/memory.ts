import type { Remembered } from "../../files/matching/matching.ts";

const KEY = "plansmith-matchings";
const VERSION = 1;
const MOST_SHEETS = 40;

/** The matchings that were accepted in this browser. None where it stores nothing, or a later version has. */
export function recallMatchings(): Remembered[] {
  try {
    const { version, matchings } = JSON.parse(localStorage.getItem(KEY) ?? "{}");
    return version === VERSION
      ? matchings.filter(({ planner, sheets, settings }: Remembered) => planner && sheets && settings)
      : [];
  } catch {
    return [];
  }
}

export function rememberMatching(latest: Remembered): void {
  // Sheets that were taken for another planner's are so no longer.
  const all = recallMatchings().map((one) => ({
    ...one,
    sheets: Object.fromEntries(
      Object.entries(one.sheets).filter(([signature]) => !Object.hasOwn(latest.sheets, signature)),
    ),
  }));
  const earlier = all.find(({ planner }) => planner === latest.planner);
  const sheets = Object.fromEntries(Object.entries({ ...earlier?.sheets, ...latest.sheets }).slice(-MOST_SHEETS));
  const matchings = [...all.filter((one) => one !== earlier), { ...latest, sheets }];
  try {
    localStorage.setItem(KEY, JSON.stringify({ version: VERSION, matchings }));
  } catch {
    // The matching is then asked for again next time.
  }
}
