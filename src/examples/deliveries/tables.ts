import {
  across,
  angle,
  type Column,
  choice,
  clock,
  type Data,
  date,
  decimal,
  exactClock,
  flag,
  type InputData,
  many,
  notation,
  one,
  readClock,
  table,
  text,
  time,
  whole,
  zone,
} from "../../planner/index.ts";

export type Window = readonly [from: number, to: number];

/** A round may go on past midnight, as 26:00. This is a year of minutes. */
export const LATEST = 525_600;

function readWindow(cell: string): Window {
  const [from, to, ...more] = cell.split(/\s*(?:-|–|to)\s*/).map(readClock);
  if (from !== undefined && to !== undefined && from <= to && more.length === 0) return [from, to];
  throw new Error(`"${cell}" is no time window. Write one as ${clock(540)}-${clock(660)}.`);
}
const writeWindow = (window: Window): string => window.map(exactClock).join("-");

const timedBreak = notation<{ readonly minutes: number; readonly window: Window }>({
  read(cell) {
    const [, minutes, window] = /^(\d+(?:\.\d+)?)(?: min)? at (.*)$/.exec(cell) ?? [];
    if (!window) throw new Error(`"${cell}" is no break. Write one as 15 at 15:00-16:00.`);
    return { minutes: Number(minutes), window: readWindow(window) };
  },
  write: ({ minutes, window }) => `${minutes} at ${writeWindow(window)}`,
});

const moment = (): Column<number, "optional"> => time().range(0, LATEST).optional();
const amount = (): Column<number, "optional"> => decimal().range(0, 1e9).optional();
const amounts = (): Column<number[], "defaulted"> => many(decimal().range(0, 1e9));
const axis = (): Column<number, "optional"> => decimal().range(-1e7, 1e7).optional();

export const placeColumns = {
  address: text().optional().also("Street", "Street address", "Delivery address"),
  latitude: angle().optional().also("Lat", "GPS lat"),
  longitude: angle().optional().also("Long", "Lon", "Lng", "GPS long"),
  x: axis().help("With Y, in kilometres on a plane, in place of latitude and longitude."),
  y: axis(),
  place: text().optional().title("Row in drive tables").help("Where the drive tables call it by another name."),
};
const OPENS = ["Open", "Opens", "Earliest", "Window start", "Window from", "Time from", "Not before", "Start", "Ready"];
const CLOSES = ["Close", "Closes", "Latest", "Window end", "Window to", "Time to", "Until", "Not after", "End", "Due"];

const orders = table(
  {
    name: text()
      .key()
      .title("Customer")
      .also("Customer name", "Order", "Stop", "Client", "Location", "Site", "Store", "Job"),
    ...placeColumns,
    phone: text().optional().also("Telephone", "Tel", "Mobile", "Phone number"),
    from: moment()
      .also(...OPENS)
      .help("The earliest start of service."),
    to: moment()
      .also(...CLOSES)
      .help("The latest start of service. Past midnight, write 26:00 for 02:00."),
    windows: many(notation({ read: readWindow, write: writeWindow }))
      .title("Time windows")
      .also("Window", "Windows", "Time window", "Slot", "Delivery window")
      .help("Any further ones, as 09:00-11:00, 14:00-16:00."),
    service: amount().title("Service minutes").also("Service", "Service time", "Duration", "Stop time", "Unloading"),
    weight: amount().also("Kg", "Kilos", "Demand", "Load", "Quantity", "Amount").help("To deliver."),
    volume: amount().also("m3"),
    pallets: amount(),
    others: amounts().title("Other amounts").help("Further kinds of load, in the order of Other capacities."),
    collectWeight: amount().also("Collect", "Returns").help("To take back to the depot."),
    collectVolume: amount(),
    collectPallets: amount(),
    collectOthers: amounts().title("Collect other amounts"),
    pickup: one("orders").optional().title("Picked up at").help("The row at which its load comes on board."),
    skills: many(text()).title("Needs").also("Skills", "Requires").help("What its vehicle must have, such as Cold."),
    vehicles: many(one("vehicles")).title("Only these vehicles"),
    priority: whole().range(1, 1e6).optional().help("For how many orders it counts, if not all fit."),
    price: amount().title("Price of leaving out").also("Prize").help("It is served only where that costs less."),
    number: whole().optional().title("Number in files").help("What a solution file or VROOM calls it."),
    aboard: one("vehicles").optional().title("On board of").help("Filled in as the day goes on."),
    servedAt: moment().help("Filled in as the day goes on."),
  },
  { also: ["Deliveries"], help: "A row for each stop. One may be called Depot." },
);

const depots = table(
  {
    name: text().key(),
    ...placeColumns,
    from: moment().title("Opens").also("From", "Open"),
    to: moment().title("Closes").also("To", "Close"),
    loading: amount().title("Loading minutes").help("Before a vehicle leaves."),
  },
  { also: ["Depot", "Warehouses"], optional: true, help: "Where vehicles start and end." },
);

const vehicles = table(
  {
    name: text().key().also("Van", "Truck", "Registration"),
    driver: text().optional(),
    weight: amount().title("Capacity").also("Payload", "Max weight", "Max load", "Weight").help("Empty is no limit."),
    volume: amount().title("Volume capacity").also("Volume"),
    pallets: amount().title("Pallet capacity").also("Pallets"),
    others: amounts().title("Other capacities"),
    from: moment().title("Start").also("From", "Shift start", "Start time"),
    to: moment().title("End").also("To", "Shift end", "End time", "Finish"),
    breakMinutes: amount().also("Break", "Lunch").help("Without times, it starts in the middle third of the shift."),
    breakFrom: moment(),
    breakTo: moment(),
    breakAfter: decimal().range(1).optional().title("Break after driving minutes").help("In place of its times."),
    breaks: many(timedBreak).title("Other breaks").help("As 15 at 15:00-16:00."),
    depot: one("depots").optional().title("Starts at").also("Depot").help("By default, the first depot."),
    home: one("depots").optional().title("Ends at").help("By default, where it starts."),
    open: choice({ end: "end", start: "start", both: "both" })
      .optional()
      .title("Open at")
      .help("An end with no depot."),
    skills: many(text()).title("Has").also("Skills", "Equipment"),
    mostMinutes: amount().title("Most working minutes"),
    mostKilometres: amount().also("Range", "Max km"),
    mostStops: whole().optional().also("Max stops"),
    fixedCost: amount(),
    perKilometre: amount().title("Cost per km"),
    perDrivingHour: amount().title("Cost per hour of driving"),
    perHour: amount().title("Cost per hour").help("From leaving to coming back, with service and waiting."),
    number: whole().optional().title("Number in files"),
    broken: flag().title("Broken down"),
    route: many(one("orders")).planned(),
  },
  { also: ["Fleet", "Vans", "Drivers", "Trucks"], optional: true },
);

const HELP = "From each row to each column. An empty cell cannot be driven.";

export const tables = {
  orders,
  depots,
  vehicles,
  minutes: table(
    { name: text().uniqueKey().title("From"), to: across("minutes") },
    { title: "Drive minutes", also: ["Drive times", "Travel times", "Minutes", "Times"], optional: true, help: HELP },
  ),
  kilometres: table(
    { name: text().uniqueKey().title("From"), to: across("kilometres") },
    { title: "Drive kilometres", also: ["Drive km", "Kilometres", "Kilometers", "Km"], optional: true, help: HELP },
  ),
};

export const settings = {
  day: date().optional().help("For calendar files."),
  zone: zone().optional(),
  speed: decimal().range(1, 1000).default(35).title("Speed in km/h").help("Where no table has the drive time."),
  detour: decimal().range(1, 10).default(1.3).help("How many times as long as the air line a road is."),
  usualService: decimal().range(0, 1440).default(5).title("Usual service minutes").help("Where an order has none."),
  latePrice: decimal().range(0, 1e6).default(2).title("Price of a late minute").help("If windows are a preference."),
  serveAll: flag().title("Every order must be served").help("Otherwise what fits nowhere is left out."),
  rounding: choice({ seconds: "seconds and metres", thousandths: "thousandths", tenths: "tenths, cut off" })
    .default("seconds")
    .help("Benchmarks count minutes and kilometres in thousandths or tenths."),
  now: moment().help("What is done or under way by then stays."),
  recorded: moment().title("Recorded until").help("Filled in as the day goes on."),
  midnight: whole().optional().title("Timestamp of midnight").help("For a VROOM file with absolute times."),
};

export type Day = Data<typeof tables, typeof settings>;
export type Input = InputData<typeof tables, typeof settings>;
export type Order = Day["orders"][number];
export type Depot = Day["depots"][number];
export type Vehicle = Day["vehicles"][number];
export type Site = Order | Depot;
