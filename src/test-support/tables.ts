import { solve } from "../engine/index.ts";
import { type Opened, openFiles } from "../files/open.ts";
import { withOptions } from "../files/options.ts";
import type { TablesContent } from "../files/tables/write.ts";
import { writeTables } from "../files/tables/write.ts";
import { decodeAny } from "../formats/decode.ts";
import { Json } from "../formats/json.ts";
import type { Source } from "../formats/source.ts";
import type { Listed, Planner } from "../planner/planner.ts";

export const fileOf = (name: string, content: string | Uint8Array): Promise<Source> =>
  decodeAny(name, typeof content === "string" ? new TextEncoder().encode(content) : content);

export const openText = async (text: string | Uint8Array, name = "own.csv", current?: Opened): Promise<Opened> =>
  openFiles([await fileOf(name, text)], current);

export async function exported(
  { example, problem }: Opened,
  format: "xlsx" | "csv",
  content: TablesContent,
): Promise<Source> {
  return fileOf(`${content}.${format}`, await writeTables(example, problem, format, content));
}

// biome-ignore lint/suspicious/noExplicitAny: each example has its own JSON.
type Saved = Record<string, any>;

/** What generated problems lack: with these, every table has rows. */
const EXTRAS: Record<string, (saved: Saved) => Saved> = {
  "vehicle-routing": () => ({ broken: [2], fleet: 30 }),
  "traveling-tournament": ({ teams }) => ({ unavailable: [{ team: teams[1], round: 2 }] }),
  "machine-reassignment": ({ resources, services: [first, ...others] }) => ({
    balances: [{ first: resources[0].name, second: resources[1].name, ratio: 2, weight: 3 }],
    services: [{ ...first, dependsOn: [others[0].name] }, ...others],
  }),
  "exam-timetabling": ({ exams }) => ({
    timings: ["after", "exclusion", "coincidence"].map((rule, at) => ({
      exam: exams[at].name,
      rule,
      other: exams[at + 3].name,
    })),
  }),
  "school-timetable": () => ({
    constraints: [{ measure: "mostGapsAWeek", weight: 40, everyone: "teachers", limit: 1 }],
  }),
  deliveries: ({ orders }) => {
    const names = ["Depot", ...orders.map(({ name }: Saved) => name)];
    const table = (far: number): Saved[] =>
      names.map((name, from) => ({
        name,
        to: names.map((_, to) => (to === from ? 0 : far + ((2 * from + to) % 9) / 2)),
      }));
    return { minutes: table(12), kilometres: table(7) };
  },
  "staff-rota": ({ people: [{ name: person }], shifts: [{ name: shift }] }) => ({
    cover: [{ shift, day: "Monday", least: 1, ideal: 3 }],
    limits: [{ person, shift, most: 9 }],
    fixed: [{ person, date: "2027-03-02" }],
    previous: [{ person, date: "2027-02-28", shift }],
    absences: [{ person, from: "2027-03-10", to: "2027-03-12" }],
  }),
  "nurse-rostering": ({ start, end, nurses, shiftTypes }) => {
    const [date, nurse, shift] = [start, nurses[0].id, shiftTypes[0].id];
    const request = { nurse, date: end, weight: 2 };
    return {
      pinnedUntil: start,
      assignments: [{ date, shift, nurse }],
      spares: [{ date, nurse: nurses[1].id }],
      sparesUsed: [end],
      absences: [{ nurse, date: end }],
      published: [
        { date: end, shift, nurse: nurses[2].id },
        { date: end, nurse: nurses[3].id },
      ],
      daysOn: [request],
      shiftsOn: [{ ...request, shift }],
    };
  },
};

/** A small problem with every option on and something in every table, and its plan. */
export async function richPlan(listing: Listed, entities = 30): Promise<Opened> {
  const example: Planner<unknown> = await listing.load();
  const size = Math.min(listing.datasets[0].size, Math.max(listing.sizes.least, entities));
  const options = listing.options?.map(({ name }) => name) ?? [];
  const saved = example.toJson(withOptions(example, example.generate(size, 1), options));
  const problem = example.fromJson(new Json({ ...saved, ...EXTRAS[listing.id]?.(saved) }, { name: "rich", text: "" }));
  return { example, problem: (await solve(example.model, problem, { stop: { moves: 1500 } })).plan };
}
