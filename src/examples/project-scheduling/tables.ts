import {
  choice,
  type Data,
  date,
  dateTime,
  decimal,
  many,
  one,
  table,
  text,
  whole,
  zone,
} from "../../planner/index.ts";
import { checkedText, readDays, readWeek } from "../shared/working-week.ts";
import { readLength, readNeeds, readPredecessors } from "./notations.ts";

const duration = checkedText(readLength)
  .also("Days", "Length")
  .help("Working time: 5 or 5d, 4h, 2w. A milestone has 0.");
const needs = checkedText(readNeeds)
  .optional()
  .mentions("resources")
  .title("Resources")
  .also("Resource names", "Who", "Assigned to", "Crew")
  .help("Such as Crane, Carpenter[2], Architect[50%].");
const cost = decimal().range(0, 1e9).optional().also("Fixed cost", "Price");

export const settings = {
  start: date()
    .title("Project start")
    .also("Start", "Start date")
    .help("No task starts earlier, unless it has started already."),
  now: dateTime()
    .optional()
    .also("Status date")
    .help("What has started by then stays as it is, and nothing else starts earlier."),
  week: checkedText(readWeek).default("Mon-Fri 08:00-12:00, 13:00-17:00").title("Working week").also("Working hours"),
  dayWorth: whole()
    .range(1, 1e6)
    .default(1000)
    .title("Worth of a day")
    .help("What it is worth to finish a working day earlier, where ways differ in cost."),
  zone: zone().optional().title("Time zone").help("For calendar files."),
};

export const tables = {
  projects: table(
    {
      name: text().key(),
      due: date().optional().also("Due date", "Deadline", "Handover"),
      priority: whole().range(1, 1000).default(1).help("Being late costs so many times more."),
    },
    { optional: true },
  ),
  resources: table(
    {
      name: text().uniqueKey().also("Resource name", "Person", "Trade"),
      capacity: decimal().range(0, 1e9).default(1).also("Max units", "Available", "Number", "How many"),
      kind: choice({ renewable: "At a time", budget: "In total" })
        .default("renewable")
        .title("Limit")
        .help("People and equipment are limited at a time, and money or material in total."),
      days: checkedText(readDays)
        .optional()
        .title("Works on")
        .also("Days", "Working days")
        .help("Such as Mon-Thu. Its tasks pause on the other days."),
    },
    { also: ["People", "Team", "Resource sheet", "People and equipment"], optional: true },
  ),
  tasks: table(
    {
      id: text().key().title("ID").also("No", "Number", "Task ID", "Ref").help("Predecessors name a task by it."),
      name: text().key().also("Task name", "Activity", "Description"),
      project: one("projects").optional(),
      duration,
      after: checkedText(readPredecessors)
        .optional()
        .title("Predecessors")
        .also("After", "Depends on")
        .help("Such as 3, 5FS+2, 7SS-1d."),
      needs,
      cost,
      earliest: date().optional().title("Earliest start").also("Not before", "Start no earlier than"),
      deadline: date().optional().also("Finish by", "Finish no later than"),
      fixed: dateTime()
        .optional()
        .title("Fixed start")
        .also("Actual start", "Started")
        .help("It is agreed, under way or done."),
      finished: dateTime()
        .optional()
        .title("Actual finish")
        .also("Finished", "Done on")
        .help("It is done, whatever its links and resources say."),
    },
    { also: ["Task list", "Activities", "Task table", "Programme", "Schedule"], least: 1 },
  ),
  ways: table(
    { task: one("tasks").also("Task ID", "ID"), name: text(), duration, needs, cost },
    {
      title: "Other ways",
      row: "way",
      also: ["Alternatives", "Modes"],
      optional: true,
      help: "Further ways to do a task, such as faster with more people.",
    },
  ),
  absences: table(
    {
      resources: many(one("resources")).also("Resource", "Who").help("Empty means a holiday for all."),
      from: date().also("Date", "First day"),
      to: date().optional().also("Until", "Last day"),
      capacity: decimal()
        .range(0, 1e9)
        .default(0)
        .also("Available")
        .help("What there is on those days. With none, tasks pause."),
      reason: text().optional().also("Why", "Note", "Name"),
    },
    { also: ["Holidays", "Leave", "Time off", "Availability", "Calendar"], optional: true },
  ),
};

type Tables = Data<typeof tables, typeof settings>;
export type Project = Tables["projects"][number];
export type Resource = Tables["resources"][number];

/** The solver sets its start, and in `mode` the name of the way that it is done. Times count the clock's ticks. */
export type Task = Tables["tasks"][number] & { mode?: string; start?: number; end?: number };
export type Programme = Omit<Tables, "tasks"> & { tasks: Task[] };

export const plan = {
  task: one("tasks"),
  start: dateTime(),
  finish: dateTime().derived(),
  way: text().optional(),
};
