import { grid, type Presentation } from "../../planner/index.ts";
import { ABSENCES, minutesIn } from "./reports.ts";
import { type Choice, type Rota, works } from "./rota.ts";

export const presentation: Presentation<Rota> = {
  about: [
    "A ward, a shop or a call centre needs so many people on each shift, some of them with a qualification.",
    "The solver chooses who works what on each date, within their contracts, their leave and the rules on rest.",
    "Nights, weekends and holidays are shared by contracted hours. With too few people, shifts stay open.",
  ],
  credits: "The catalogue has the shift scheduling benchmark of Tim Curtois and Rong Qu (2014).",
  costName: "Penalty",
  views({ duties, needs, shifts, choices }) {
    // A shift goes by its initial, as on paper, unless another has the same.
    const initials = shifts.map(({ name }) => [...name][0]);
    const codeOf = (name: string): string => (new Set(initials).size === shifts.length ? [...name][0] : name);
    const byId = new Map(duties.map((duty) => [duty.id, duty]));
    const needed = new Map(needs.flatMap((need) => (need.qualification ? [] : [[need.shift.id + need.day.id, need]])));
    const rota = grid<Rota, "duties", "person", "day", "shift">({
      of: "duties",
      title: "Rota",
      rows: { by: "person", tip: ({ qualifications }) => qualifications.join(", ") },
      columns: { by: "day", date: ({ date }) => date },
      text: ({ shift }) => (shift && works(shift) ? codeOf(shift.name) : ""),
      color: "shift.type",
      palette: paletteOf(choices),
      total: { of: (duty) => minutesIn([duty]) / 60, unit: "h" },
      cover: {
        by: "shift",
        needs(shift, day) {
          const need = needed.get(shift?.id + day.id);
          return need && { least: need.least, most: need.ideal ?? need.least };
        },
      },
      spot(person, day) {
        const { absences = [], wishes = [] } = byId.get(`${person.id} ${day.id}`) ?? {};
        const wished = wishes.map(({ wish, shift }) => `${WISHES[wish]}${shift ? `: ${shift.name}` : ""}`);
        const closed = absences.length > 0 || wishes.some(({ wish, shift }) => wish === "never" && !shift);
        return {
          closed,
          sign: wished.length > 0 && !closed ? "•" : "",
          tip: [...absences.map(({ kind }) => ABSENCES[kind]), ...wished],
        };
      },
      signs: { "•": "A wish" },
    });
    return [rota];
  },
};

const VIOLET = 4;

/** The first night shift trades colours with whichever has the dark violet, so that runs of nights stand out. */
function paletteOf(choices: readonly Choice[]): Record<string, { color: number }> {
  const night = choices.find(({ isNight }) => isNight);
  if (!night) return {};
  const other = choices[VIOLET]?.type;
  return { ...(other && { [other.name]: { color: night.index } }), [night.name]: { color: VIOLET } };
}

const WISHES = { work: "Wishes to work", off: "Wishes not to work", never: "Unavailable" };
