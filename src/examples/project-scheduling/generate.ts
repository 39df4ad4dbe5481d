import { Random } from "../../engine/index.ts";
import { addDays, type InputData } from "../../planner/index.ts";
import type { settings, tables } from "./tables.ts";

type Input = InputData<typeof tables, typeof settings>;
type Rows<Name extends "tasks" | "ways" | "projects"> = NonNullable<Input[Name]>[number][];

const START = "2027-03-01";

/** The building of one house. Predecessors count from its first task. */
const HOUSE: readonly (readonly [name: string, days: number, after: string, needs: string])[] = [
  ["Set out the plot", 1, "", "Site engineer"],
  ["Dig foundations", 3, "1", "Excavator, Labourers[2]"],
  ["Lay drains", 3, "2SS+2", "Excavator, Plumbers"],
  ["Pour foundations", 2, "2", "Labourers[3], Site engineer"],
  ["Ground floor slab", 3, "3, 4FS+3", "Labourers[2]"],
  ["Outer walls", 9, "5FS+2", "Bricklayers[2], Labourers"],
  ["Floor joists", 3, "6SS+5", "Carpenters[2]"],
  ["Lift roof trusses", 2, "6, 7", "Crane, Carpenters[2]"],
  ["Tile the roof", 5, "8", "Roofers[2]"],
  ["Fit windows", 3, "6", "Carpenters"],
  ["Watertight", 0, "9, 10", ""],
  ["Inner walls", 4, "8", "Bricklayers, Labourers"],
  ["First fix wiring", 4, "11, 12", "Electrician"],
  ["First fix plumbing", 4, "11, 12", "Plumbers"],
  ["Plaster", 6, "13, 14", "Plasterers[2]"],
  ["Second fix wiring", 2, "15FS+3", "Electrician"],
  ["Kitchen and bathroom", 5, "15FS+3", "Plumbers, Carpenters"],
  ["Paint", 5, "16FF+2, 17SS+2", "Painters[2]"],
  ["Drive and garden", 4, "9", "Excavator, Labourers[2]"],
  ["Final inspection", 1, "17, 18, 19", "Site engineer"],
  ["Handover", 0, "20", ""],
];

const TRADES = {
  "Site engineer": 1,
  Excavator: 1,
  Crane: 1,
  Labourers: 4,
  Bricklayers: 3,
  Carpenters: 3,
  Roofers: 2,
  Plumbers: 2,
  Electrician: 1,
  Plasterers: 2,
  Painters: 2,
};

/** A building site with about so many tasks. Each house is a project, and all share the trades. */
export function generate(size: number, seed: number): Input {
  const random = new Random(seed);
  const houses = Math.ceil(size / HOUSE.length);
  const crews = Math.max(1, Math.round(Math.sqrt(houses / 3)));
  const [projects, tasks, ways]: [Rows<"projects">, Rows<"tasks">, Rows<"ways">] = [[], [], []];
  for (let house = 0; house < houses; house++) {
    const [project, first] = [`Plot ${house + 1}`, tasks.length];
    projects.push({ name: project, due: addDays(START, 7 * (12 + Math.round((2.2 * house) / crews)) + 4) });
    for (const [name, usual, after, needs] of HOUSE.slice(0, size - first)) {
      const [id, days] = [String(tasks.length + 1), usual > 2 ? usual - 1 + random.below(3) : usual];
      const own = after.replace(/(?<=^|, )\d+/g, (step) => String(first + Number(step)));
      tasks.push({ id, name, project, duration: `${days}d`, after: own || undefined, needs: needs || undefined });
      if (name === "Outer walls")
        ways.push({
          task: id,
          name: "With a third bricklayer",
          duration: `${days - 3}d`,
          needs: "Bricklayers[3], Labourers[2]",
          cost: 1800,
        });
    }
  }
  return {
    name: "A generated building site",
    start: START,
    projects,
    resources: Object.entries(TRADES).map(([name, count]) => ({
      name,
      capacity: count * crews,
      days: name === "Electrician" ? "Mon-Thu" : undefined,
    })),
    tasks,
    ways,
    absences: [
      { from: "2027-03-26", to: "2027-03-29", reason: "Easter" },
      { from: "2027-05-03", reason: "May holiday" },
      { resources: ["Crane"], from: "2027-04-12", to: "2027-04-14", reason: "Hired out" },
      { resources: ["Labourers"], from: "2027-04-05", to: "2027-04-09", capacity: 4 * crews - 1, reason: "Leave" },
    ],
  };
}
