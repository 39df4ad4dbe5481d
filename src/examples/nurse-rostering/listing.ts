import type { Listing } from "../../planner/planner.ts";
import { catalogue } from "./formats/catalogue.ts";

export const listing: Listing = {
  id: "nurse-rostering",
  title: "Nurse rostering",
  description: "Cover every shift of a ward while keeping to the nurses' contracts and wishes.",
  grade: "difficult",
  sizes: { unit: "nurses", least: 5, most: 2000 },
  datasets: [
    { name: "small", size: 15, seed: 1 },
    { name: "medium", size: 50, seed: 1 },
    { name: "large", size: 200, seed: 1 },
  ],
  catalogue,
  ruleTitles: { "alternative-skill": "Missing skill" },
  droolsClass: "NurseRoster",
  datasetFields: ["nurseRosterParametrization", "shiftTypeList"],
  problemFiles: ["an INRC 2010 .xml file"],
  hasXmlPlans: true,
  options: [
    {
      name: "spare",
      field: "spare",
      description: "Every day has a spare nurse, who stands by for an illness. To a contract, standing by is work.",
    },
  ],
  recognise({ text }) {
    if (!/^\s*</.test(text)) return undefined;
    if (/<SchedulingPeriod[\s>]/.test(text)) return "problem";
    return /<Solution[\s>]/.test(text) ? "plan" : undefined;
  },
};
