import { quote } from "../../formats/message-text.ts";
import { type Data, dateTime, decimal, flag, many, one, table, text, whole, zone } from "../../planner/index.ts";
import { checkedText, readWeek } from "../shared/working-week.ts";

/** Reads "10, 20", or "none". */
export function readSteps(given: string): number[] {
  if (/^(none|-|–)$/i.test(given)) return [];
  const steps = given.split(/[\s,;]+/).filter(Boolean);
  if (steps.every((step) => /^\d+$/.test(step))) return steps.map(Number);
  throw new Error(`${quote(given)} are no steps. Give numbers such as 10, 20, or the word none.`);
}

const MOST_MINUTES = 1_000_000;
const minutes = whole().range(0, MOST_MINUTES);

export const settings = {
  start: dateTime()
    .title("Plan from")
    .also("Start", "Week beginning")
    .help("No work starts earlier, unless it is fixed."),
  now: dateTime().optional().help("What has started by then stays as it is, and nothing else starts earlier."),
  zone: zone().optional().title("Time zone").help("For calendar files."),
};

export const tables = {
  machines: table(
    {
      name: text().key().also("Resource", "Asset", "Workstation"),
      group: text()
        .optional()
        .title("Work centre")
        .also("Work center", "Group", "Type", "Department")
        .help("Machines that can stand in for each other."),
      hours: checkedText(readWeek)
        .optional()
        .title("Opening hours")
        .also("Hours", "Shifts", "Shift pattern", "Working hours")
        .help("Such as Mon-Fri 06:00-14:00, 14:30-22:00; Sat 06:00-12:00. Empty means always."),
    },
    { also: ["Resources", "Work centres", "Work centers", "Plant"], least: 1 },
  ),
  orders: table(
    {
      name: text().key().also("Job", "Job no", "Order no", "Work order", "Works order", "WO"),
      product: text().optional().also("Part", "Part no", "Item", "Article").help("Changeovers go by it."),
      quantity: whole().range(1, MOST_MINUTES).default(1).also("Qty", "Pieces"),
      release: dateTime()
        .optional()
        .also("Release date", "Material in", "Earliest start")
        .help("No operation starts earlier."),
      due: dateTime()
        .optional()
        .also("Due date", "Delivery", "Promised")
        .help("A date alone means the end of that day."),
      priority: whole().range(1, 1000).default(1).also("Prio", "Weight").help("Being late costs so many times more."),
    },
    { also: ["Jobs", "Work orders", "Works orders", "Order book"], least: 1 },
  ),
  operations: table(
    {
      order: one("orders").key().also("Job", "Job no", "Order no", "Work order", "Works order", "WO"),
      step: whole().key().also("Op", "Op no", "Seq", "Sequence").help("An order's operations follow these numbers."),
      name: text().optional().also("Description", "Process"),
      group: text()
        .optional()
        .title("Work centre")
        .also("Work center", "Group")
        .help("Any machine of it can do the operation."),
      machines: many(one("machines"))
        .also("Machine", "Can run on", "Only on")
        .help("The machines that can do it, in place of a work centre."),
      minutes: many(minutes)
        .also("Duration", "Time", "Setup", "Setup min")
        .help("One time, or one for each of the machines."),
      each: decimal()
        .range(0, MOST_MINUTES)
        .optional()
        .title("Minutes each")
        .also("Run min each", "Cycle time", "Run time")
        .help("Added for each piece of the order."),
      after: checkedText(readSteps)
        .optional()
        .title("After steps")
        .also("After", "Predecessors")
        .help("Such as 10, 20, or none. Empty means the step before."),
      wait: minutes
        .optional()
        .title("Wait after")
        .also("Wait", "Wait min", "Drying", "Transport")
        .help("Minutes before the next step can start, open or closed."),
      unbroken: flag()
        .title("In one go")
        .also("No break", "Uninterrupted")
        .help("It cannot pause while its machine is closed."),
      fixed: dateTime()
        .optional()
        .title("Fixed start")
        .also("Started", "Actual start")
        .help("It is under way or agreed, on the first of its machines."),
    },
    { also: ["Routings", "Routing", "Ops", "Steps"], least: 1 },
  ),
  changeovers: table(
    {
      machine: text()
        .optional()
        .also("Work centre", "Work center")
        .help("A machine or a work centre. Empty means all."),
      from: text().optional().title("From product").also("From", "From part").help("Empty means any other."),
      to: text().optional().title("To product").also("To", "To part").help("Empty means any other."),
      minutes: minutes.also("Time", "Min"),
    },
    { also: ["Setups", "Setup times"], optional: true, help: "The row that names most of the three counts." },
  ),
  stops: table(
    {
      machines: many(one("machines")).also("Machine").help("Empty means all."),
      from: dateTime().also("Start"),
      to: dateTime().also("Until", "End").help("A date alone means the end of that day."),
      reason: text().optional().also("Why", "Note"),
      avoid: flag().title("Must be clear").help("No operation may pause over it."),
    },
    { also: ["Downtime", "Maintenance", "Holidays"], optional: true },
  ),
};

type Tables = Data<typeof tables, typeof settings>;
export type Machine = Tables["machines"][number];
export type Order = Tables["orders"][number];
export type Stop = Tables["stops"][number];

/** The solver sets its machine and its start. Times are minutes after the plan's start. */
export type Operation = Tables["operations"][number] & { machine?: Machine; start?: number; end?: number };
export type Workshop = Omit<Tables, "operations"> & { operations: Operation[] };

export const plan = {
  operation: one("operations"),
  machine: one("machines"),
  start: dateTime(),
  end: dateTime().derived(),
};
