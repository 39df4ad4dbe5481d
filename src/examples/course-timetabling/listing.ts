import { hasLine } from "../../formats/source.ts";
import type { Listing } from "../../planner/planner.ts";
import { catalogue } from "./formats/catalogue.ts";

export const listing: Listing = {
  id: "course-timetabling",
  title: "Course timetabling",
  description: "Give every lecture a period and a room, with no clashes and compact days for students.",
  grade: "real",
  sizes: { unit: "lectures", least: 10, most: 20_000 },
  datasets: [
    { name: "small", size: 150, seed: 1 },
    { name: "medium", size: 400, seed: 1 },
    { name: "large", size: 1500, seed: 1 },
  ],
  catalogue,
  ruleTitles: { "curriculum-compactness": "Lone lectures" },
  droolsClass: "CourseSchedule",
  datasetFields: ["curriculumList", "lectureList"],
  problemFiles: ["a .ctt or .ectt file"],
  recognise({ text }) {
    if (hasLine(text, /(Courses|Periods_per_day)\s*:/)) return "problem";
    // Course, room, day and slot. Four bare numbers are more likely another example's plan.
    return /^\s*(?!\d+\s+\d+\s)[^\s:{<]+[^\S\n]+\S+[^\S\n]+\d+[^\S\n]+\d+[^\S\n]*(\n|$)/.test(text)
      ? "plan"
      : undefined;
  },
};
