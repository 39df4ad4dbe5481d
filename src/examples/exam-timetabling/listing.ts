import { hasLine } from "../../formats/source.ts";
import type { Listing } from "../../planner/planner.ts";
import { catalogue } from "./formats/catalogue.ts";

export const listing: Listing = {
  id: "exam-timetabling",
  title: "Exam timetabling",
  description: "Give every exam a period and a room, so that no student has two at once and few have two in a day.",
  grade: "difficult",
  sizes: { unit: "exams", least: 10, most: 10_000 },
  datasets: [
    { name: "small", size: 100, seed: 1 },
    { name: "medium", size: 500, seed: 1 },
    { name: "large", size: 2000, seed: 1 },
  ],
  catalogue,
  ruleTitles: { "front-load": "Large exams early" },
  droolsClass: "Examination",
  datasetFields: ["constraintConfiguration", "topicList"],
  problemFiles: ["an .exam file"],
  recognise({ text }) {
    if (hasLine(text, /\[[^\S\n]*(Exams|Periods)[^\S\n]*:/)) return "problem";
    return /^\s*\d+[^\S\n]*,[^\S\n]*\d+[^\S\n]*(\n|$)/.test(text) ? "plan" : undefined;
  },
};
