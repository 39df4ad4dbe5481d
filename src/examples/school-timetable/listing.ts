import type { Listing } from "../../planner/planner.ts";

export const listing: Listing = {
  id: "school-timetable",
  title: "School timetable",
  description: "Give every lesson of the week a period and a room, with no clashes and no gaps for the pupils.",
  grade: "real",
  sizes: { unit: "lessons", least: 20, most: 6000 },
  datasets: [
    { name: "small", size: 200, seed: 1 },
    { name: "medium", size: 600, seed: 1 },
    { name: "large", size: 1800, seed: 1 },
  ],
  catalogue: [],
  problemFiles: ["a FET file"],
  hasXmlPlans: true,
  recognise({ text }) {
    const start = text.slice(0, 2000);
    if (!/^\s*</.test(start)) return undefined;
    return /<fet[\s>]/i.test(start) ? "problem" : /<Activities_Timetable[\s>/]/.test(start) ? "plan" : undefined;
  },
};
