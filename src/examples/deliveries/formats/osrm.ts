import { quote } from "../../../formats/message-text.ts";
import { InputError, type Lookup, type Server } from "../../../planner/index.ts";
import { figure, listed } from "../labels.ts";
import type { Day, Site } from "../tables.ts";

/** What osrm-routed allows on each side of a table, unless it was started with another limit. */
const USUAL_LIMIT = 100;
/** Two full tables of more places would not fit in a browser's memory. */
const MOST_PLACES = 2500;
const FAR_FROM_ROAD_METRES = 500;

interface Answer {
  readonly code?: string;
  readonly message?: string;
  readonly durations?: unknown;
  readonly distances?: unknown;
  readonly sources?: readonly ({ readonly distance?: number } | null)[];
}

const isTable = (given: unknown, rows: number, columns: number): given is (number | null)[][] =>
  Array.isArray(given) &&
  given.length === rows &&
  given.every(
    (row) =>
      row?.length === columns && Array.isArray(row) && row.every((cell) => cell === null || Number.isFinite(cell)),
  );

function refusal(status: number, { code, message }: Answer): InputError {
  const said = typeof code === "string" ? ` It says ${quote([code, message].filter(Boolean).join(": "))}.` : "";
  const why =
    status === 429
      ? "The server gets too many requests. Wait a while, or run one of your own."
      : status === 401 || status === 403
        ? `The server does not let you in (status ${status}). If it needs a key, add that to the address.`
        : code === "NoSegment"
          ? "The server knows no road near one of the places. Check the coordinates, and that its map covers them."
          : status >= 500
            ? `The server failed (status ${status}). Try again later.`
            : said
              ? "The server gave no table."
              : `The answer is not OSRM's (status ${status}). Give the address that comes before /table/v1.`;
  return new InputError(why + said);
}

/** One site for each row of the drive tables, by the row's name. */
function placesOf({ depots, orders }: Day): [name: string, site: Site][] {
  const sites = [...depots, ...orders];
  const lacking = sites.filter(({ latitude }) => latitude === undefined).map(({ name }) => name);
  if (lacking.length > 0) throw new InputError(`Road times need a latitude and a longitude for ${listed(lacking)}.`);
  const named = sites.map((site): [string, Site] => [site.place ?? site.id, site]);
  const places = [...new Map(named.map((one) => [one[0].trim().toLowerCase(), one])).values()];
  if (places.length <= MOST_PLACES) return places;
  throw new InputError(
    `Road times can be fetched for ${figure(MOST_PLACES)} places, and there are ${figure(places.length)}.`,
  );
}

async function run(day: Day, server: Server): ReturnType<Lookup<Day>["run"]> {
  const places = placesOf(day);
  const size = places.length;
  const blank = (): Day["minutes"] => places.map(([name]) => ({ name, to: new Array<number>(size).fill(0) }));
  const [minutes, kilometres] = [blank(), blank()];
  const offRoad = new Set<string>();
  let [limit, hasDistances, done] = [USUAL_LIMIT, true, 0];

  /** Fills the cells from some places to some others, in as many requests as the server's limit takes. */
  async function fill(from: readonly number[], to: readonly number[]): Promise<void> {
    if (from.length > limit || to.length > limit) {
      const parts = (all: readonly number[], step = limit): number[][] =>
        Array.from({ length: Math.ceil(all.length / step) }, (_, at) => all.slice(at * step, (at + 1) * step));
      const [origins, targets] = [parts(from), parts(to)];
      for (const rows of origins) for (const columns of targets) await fill(rows, columns);
      return;
    }
    const all = [...new Set([...from, ...to])];
    // OSRM takes no fewer than two coordinates, and a place is no distance from itself.
    if (all.length < 2) return void done++;
    const points = all.map((at) => `${places[at][1].longitude?.toFixed(6)},${places[at][1].latitude?.toFixed(6)}`);
    const among = (some: readonly number[]): string => some.map((at) => all.indexOf(at)).join(";");
    const { status, body } = await server.get(
      `table/v1/driving/${points.join(";")}?sources=${among(from)}&destinations=${among(to)}` +
        (hasDistances ? "&annotations=duration,distance" : ""),
    );
    const answer: Answer = body instanceof Object ? body : {};
    if ((answer.code === "TooBig" || status === 413 || status === 414) && Math.max(from.length, to.length) > 1) {
      limit = Math.ceil(Math.max(from.length, to.length) / 2);
      return fill(from, to);
    }
    // Older servers, and some ways of preparing a map, have only times.
    if (hasDistances && ["InvalidQuery", "InvalidOptions", "NotImplemented"].includes(answer.code ?? "")) {
      hasDistances = false;
      return fill(from, to);
    }
    const { durations, distances, sources } = answer;
    if (answer.code !== "Ok") throw refusal(status, answer);
    if (!isTable(durations, from.length, to.length))
      throw new InputError("The server's table has other rows or columns than were asked for, so it was not used.");
    const lengths = isTable(distances, from.length, to.length) ? distances : undefined;
    hasDistances &&= lengths !== undefined;
    const scaled = (cell: number | null | undefined, per: number): number =>
      typeof cell === "number" ? Math.max(0, Math.round((1000 * cell) / per) / 1000) : Number.NaN;
    for (const [row, origin] of from.entries()) {
      if ((sources?.[row]?.distance ?? 0) > FAR_FROM_ROAD_METRES) offRoad.add(places[origin][1].name);
      for (const [column, target] of to.entries()) {
        minutes[origin].to[target] = scaled(durations[row][column], 60);
        kilometres[origin].to[target] = scaled(lengths?.[row][column], 1000);
      }
    }
    done += from.length * to.length;
    server.progress(done / size ** 2);
  }

  await fill([...places.keys()], [...places.keys()]);
  const gaps = minutes.flatMap(({ to }) => to.filter(Number.isNaN)).length;
  const isCutOff = (at: number): boolean =>
    minutes.every(({ to }, other) => other === at || Number.isNaN(to[at])) ||
    minutes[at].to.every((cell, other) => other === at || Number.isNaN(cell));
  const cutOff = gaps > 0 ? places.filter((_, at) => isCutOff(at)).map(([, { name }]) => name) : [];
  const notices = [
    gaps > 0 &&
      `The server knows no road for ${figure(gaps)} of the legs. Their cells are empty, and no route takes them.`,
    cutOff.length > 0 && `No road leads both to and from ${listed(cutOff)}. Check the coordinates.`,
    offRoad.size > 0 &&
      `The nearest road is over ${FAR_FROM_ROAD_METRES} m from ${listed([...offRoad])}. Check the coordinates.`,
    !hasDistances && "The server gives only times, so kilometres are still estimated from the air line.",
  ];
  return {
    tables: { minutes, kilometres: hasDistances ? kilometres : [] },
    notices: notices.filter((one) => one !== false),
  };
}

/** Drive times and distances from the table service of the Open Source Routing Machine. */
export const roadTimes: Lookup<Day> = {
  title: "Road times",
  help:
    "Fills the tables Drive minutes and Drive kilometres from an OSRM server. " +
    "It is sent the coordinates of every order and depot, and nothing else.",
  example: "http://localhost:5000",
  run,
};
