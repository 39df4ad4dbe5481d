import { Json } from "../../../formats/json.ts";
import { LIMITS } from "../../../formats/limits.ts";
import type { Notify, Source } from "../../../formats/source.ts";
import { exactClock } from "../../../planner/index.ts";
import { plural } from "../labels.ts";
import { type Day, type Input, LATEST } from "../tables.ts";
import { RouteFiller } from "./solution.ts";
import { vroomIdsOf } from "./vroom-write.ts";

type Row<Table extends keyof Input> = NonNullable<Input[Table]> extends readonly (infer One)[] ? One : never;

const SECONDS_A_DAY = 86_400;
const STEP = ["id", "description", "location", "location_index", "service", "time_windows"];
const JOB = [...STEP, "amount", "delivery", "pickup", "skills", "priority"];
const VEHICLE = [
  ...["id", "description", "profile", "start", "start_index", "end", "end_index", "capacity", "costs", "skills"],
  ...["time_window", "breaks", "max_tasks", "max_distance"],
];
/** Fields that say nothing while they have these values. */
const NEUTRAL: Readonly<Record<string, unknown>> = { setup: 0, speed_factor: 1, per_task_hour: 0 };

const items = (json: Json): Json[] => json.optional?.list() ?? [];
const integers = (json: Json): number[] => items(json).map((item) => item.integer(0, 1e9));

/** Reads the input of VROOM. Every field that has no effect here is named in a notice. */
export function readVroom(source: Source, notify?: Notify): Input {
  const ignored = new Map<string, number>();
  const ignore = (what: string): void => void ignored.set(what, (ignored.get(what) ?? 0) + 1);
  const known = (json: Json, kind: string, names: readonly string[]): ((name: string) => Json) => {
    json.values();
    for (const [name, value] of Object.entries(json.data as object))
      if (!names.includes(name) && value !== NEUTRAL[name] && value !== null) ignore(kind ? `${kind}.${name}` : name);
    return (name) => json.field(name);
  };
  const root = known(Json.parse(source), "", ["jobs", "shipments", "vehicles", "matrices", "matrix"]);
  const fleet = root("vehicles").list(1, LIMITS.vehicles);
  const profileOf = (vehicle: Json): string => vehicle.field("profile").optional?.text() ?? "car";
  const profile = profileOf(fleet[0]);
  for (const vehicle of fleet) if (profileOf(vehicle) !== profile) ignore(`vehicles.profile other than "${profile}"`);
  const matrices = root("matrices").optional?.field(profile);
  const given = matrices && known(matrices, "matrices", ["durations", "distances"]);
  const table = (json: Json | undefined, perUnit: number): Row<"minutes">[] => {
    const rows = json?.list(1, LIMITS.matrixRows) ?? [];
    return rows.map((row, at) => ({
      name: `Place ${at}`,
      to: row.list(rows.length, rows.length).map((cell) => cell.integer(0, 2 ** 32) / perUnit),
    }));
  };
  const minutes = table((given?.("durations") ?? root("matrix")).optional, 60);
  const kilometres = table(given?.("distances").optional, 1000);
  const size = Math.max(minutes.length, kilometres.length);

  const midnight = midnightOf(root, fleet);
  const window = (json: Json): [number, number] => {
    const [opens, closes] = json.list(2, 2);
    const minute = (seconds: number): number => Math.min(LATEST, Math.max(0, seconds - midnight) / 60);
    return [minute(opens.integer()), minute(closes.integer(opens.integer()))];
  };
  const windowText = (json: Json): string => window(json).map(exactClock).join("-");
  const place = (location: Json, index: Json): Pick<Row<"depots">, "latitude" | "longitude" | "place"> => {
    const [longitude, latitude] = (size === 0 ? location : location.optional)?.list(2, 2) ?? [];
    return {
      ...(latitude && { longitude: longitude.number(-180, 180), latitude: latitude.number(-90, 90) }),
      ...(size > 0 && { place: `Place ${index.integer(0, size - 1)}` }),
    };
  };
  const names = new Set<string>();
  const nameOf = (field: (name: string) => Json, kind: string): string => {
    const plain = `${kind} ${field("id").integer()}`;
    const described = field("description").optional?.text().trim() || plain;
    const name = [described, `${described} (${plain})`].find((one) => !names.has(one.normalize().replace(/\s/g, "_")));
    if (!name || name === `${plain} (${plain})`)
      throw field("id").error(`There is a second ${plain.toLowerCase()}. Give each its own id.`);
    names.add(name.normalize().replace(/\s/g, "_"));
    return name;
  };
  const stop = (field: (name: string) => Json, kind: string, job = field): Row<"orders"> => {
    const [first, ...others] = items(field("time_windows"));
    const [from, to] = first ? window(first) : [];
    const priority = job("priority").optional?.integer(0, 100);
    return {
      name: nameOf(field, kind),
      number: field("id").integer(),
      ...place(field("location"), field("location_index")),
      from,
      to,
      windows: others.map(windowText) as never,
      service: (field("service").optional?.integer(0, 1e9) ?? 0) / 60,
      skills: integers(job("skills")).map(String),
      priority: priority ? priority + 1 : undefined,
    };
  };
  const loads = (json: Json): Pick<Row<"orders">, "weight" | "volume" | "pallets" | "others"> => {
    const [weight, volume, pallets, ...others] = integers(json);
    return { weight, volume, pallets, others };
  };

  const jobs = items(root("jobs")).map((json): Row<"orders"> => {
    const field = known(json, "jobs", JOB);
    const [collectWeight, collectVolume, collectPallets, ...collectOthers] = integers(field("pickup"));
    const delivered = loads(field("delivery").optional ?? field("amount"));
    return { ...stop(field, "Job"), ...delivered, collectWeight, collectVolume, collectPallets, collectOthers };
  });
  const shipments = items(root("shipments")).flatMap((json): Row<"orders">[] => {
    const field = known(json, "shipments", ["pickup", "delivery", "amount", "skills", "priority"]);
    const pickup = stop(known(field("pickup"), "shipments.pickup", STEP), "Pickup", field);
    const delivery = stop(known(field("delivery"), "shipments.delivery", STEP), "Delivery", field);
    return [pickup, { ...delivery, ...loads(field("amount")), pickup: pickup.name }];
  });

  const depots = new Map<string, Row<"depots">>();
  const depotAt = (location: Json, index: Json): string | undefined => {
    if (!location.optional && !index.optional) return undefined;
    const where = place(location, index);
    const key = JSON.stringify(where);
    if (!depots.has(key)) depots.set(key, { name: `Depot ${depots.size + 1}`, ...where });
    return depots.get(key)?.name;
  };
  const vehicles = fleet.map((json): Row<"vehicles"> => {
    const field = known(json, "vehicles", VEHICLE);
    const cost = field("costs").optional && known(field("costs"), "vehicles.costs", ["fixed", "per_hour", "per_km"]);
    const [depot, home] = ["start", "end"].map((end) => depotAt(field(end), field(`${end}_index`)));
    const [from, to] = field("time_window").optional ? window(field("time_window")) : [];
    const breaks = items(field("breaks")).map((one) => {
      const part = known(one, "vehicles.breaks", ["id", "description", "service", "time_windows"]);
      const [first, second] = items(part("time_windows"));
      if (second) ignore("vehicles.breaks.time_windows after the first");
      const hours = first ? windowText(first) : [from ?? 0, to ?? LATEST].map(exactClock).join("-");
      return `${Number(((part("service").optional?.integer(0, 1e9) ?? 0) / 60).toFixed(4))} at ${hours}`;
    });
    const metres = field("max_distance").optional?.integer(0, 1e12);
    return {
      name: nameOf(field, "Vehicle"),
      number: field("id").integer(),
      ...loads(field("capacity")),
      from,
      to,
      breaks: breaks as never,
      depot,
      home,
      open: depot && home ? undefined : depot ? "end" : home ? "start" : "both",
      skills: integers(field("skills")).map(String),
      mostStops: field("max_tasks").optional?.integer(0, 1e9),
      mostKilometres: metres === undefined ? undefined : metres / 1000,
      fixedCost: cost?.("fixed").optional?.integer(0, 1e9),
      perDrivingHour: cost?.("per_hour").optional?.integer(0, 1e9) ?? 3600,
      perKilometre: cost?.("per_km").optional?.integer(0, 1e9),
    };
  });
  if (
    minutes.length > 0 &&
    vehicles.some((one) => one.perDrivingHour) &&
    vehicles.some((one) => one.perKilometre || one.mostKilometres !== undefined)
  )
    notify?.(
      `${source.name}: Beside per_km or max_distance, per_hour is charged by the kilometre, at the speed in the settings.`,
    );
  if (ignored.size > 0) {
    const fields = [...ignored].map(([what, count]) => (count > 1 ? `${what} (${plural(count, "time")})` : what));
    notify?.(`${source.name}: These fields are not honoured, and the plan may break them: ${fields.join(", ")}.`);
  }
  const dated = midnight > 0 && { midnight, day: new Date(1000 * midnight).toJSON()?.slice(0, 10), zone: "UTC" };
  return { ...dated, orders: [...jobs, ...shipments], depots: [...depots.values()], vehicles, minutes, kilometres };
}

/** Times are relative to the start of the day, or else timestamps. Then they count from the first one's midnight in UTC. */
function midnightOf(root: (name: string) => Json, fleet: readonly Json[]): number {
  const steps = [
    ...items(root("jobs")),
    ...items(root("shipments")).flatMap((one) => [one.field("pickup"), one.field("delivery")]),
  ];
  const windows = [
    ...steps.flatMap((step) => items(step.field("time_windows"))),
    ...fleet.flatMap((vehicle) => vehicle.field("time_window").optional ?? []),
  ];
  const bounds = windows.flatMap((pair) => pair.list(2, 2).map((bound) => bound.integer(0, 1e11)));
  // Zero and the largest 32-bit numbers stand for no limit.
  const stated = bounds.filter((bound) => bound > 0 && bound < 2 ** 31 - 1);
  const first = stated.reduce((least, bound) => Math.min(least, bound), stated[0] ?? 0);
  return first > 60 * LATEST ? first - (first % SECONDS_A_DAY) : 0;
}

/** Takes the routes of VROOM's output. Their times are worked out afresh. */
export function readVroomRoutes<Problem extends Day>(problem: Problem, source: Source): Problem {
  const filler = new RouteFiller(problem);
  const ids = vroomIdsOf(filler.plan);
  const orders = new Map([...ids.orders].map(([order, { type, id }]) => [`${type} ${id}`, order]));
  const vehicles = new Map([...ids.vehicles].map(([vehicle, id]) => [id, vehicle]));
  for (const route of Json.parse(source).field("routes").list()) {
    const named = route.field("vehicle");
    const vehicle = vehicles.get(named.integer());
    if (!vehicle || vehicle.route?.length) throw named.mismatch("the id of a vehicle that has no other route");
    vehicle.route = route
      .field("steps")
      .list()
      .flatMap((step) => {
        const type = step.field("type").choice(["start", "job", "pickup", "delivery", "break", "end"]);
        if (type === "start" || type === "break" || type === "end") return [];
        const id = step.field("id").optional ?? step.field("job");
        return filler.take(orders.get(`${type} ${id.integer()}`), id);
      });
  }
  return filler.plan;
}
