import { hasLine } from "../../formats/source.ts";
import type { Listing } from "../../planner/planner.ts";
import { catalogue } from "./formats/catalogue.ts";

export const listing: Listing = {
  id: "bed-planning",
  title: "Hospital bed planning",
  description: "Give every patient a bed in a room that suits their treatment, age, gender and wishes.",
  grade: "real",
  sizes: { unit: "patients", least: 10, most: 10_000 },
  datasets: [
    { name: "small", size: 120, seed: 1 },
    { name: "medium", size: 700, seed: 1 },
    { name: "large", size: 3000, seed: 1 },
  ],
  catalogue,
  droolsClass: "PatientAdmissionSchedule",
  datasetFields: ["specialismList", "bedDesignationList"],
  problemFiles: ["the hospital and its patients"],
  options: [
    {
      name: "strict",
      field: "strict",
      description:
        "Drools Planner's variant: gender, age and required equipment are hard rules, and a change of bed between treatments is free.",
    },
    {
      name: "allow-unassigned",
      field: "allowUnassigned",
      description:
        "A patient for whom there is no bed is left without one, instead of sharing. Each such night outweighs all preferences.",
    },
  ],
  recognise: ({ text }) => (hasLine(text, /(Roomproperties|Planning\s+horizon)\s*:/) ? "problem" : undefined),
};
