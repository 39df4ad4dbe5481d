import { createServer } from "node:http";
import type { AddressInfo } from "node:net";

type Point = readonly number[];

export interface OsrmOptions {
  /** As --max-table-size: sources times destinations may be at most its square. */
  readonly limit?: number;
  /** It refuses the option annotations, as old versions do. */
  readonly onlyTimes?: boolean;
  readonly isCutOff?: (point: Point) => boolean;
  /** Answers every request with this status and body, or with "silence" not at all. */
  readonly always?: readonly [status: number, body: unknown] | "silence";
}

/** By the streets of a grid, with the way west a tenth longer. */
export const roadMetres = ([x, y]: Point, [toX, toY]: Point): number =>
  Math.round((Math.abs(toX - x) * (toX < x ? 1.1 : 1) * 0.6 + Math.abs(toY - y)) * 111_000);

export const METRES_A_SECOND = 10;

function tableFor(url: URL, { limit = 100, onlyTimes, isCutOff }: OsrmOptions): readonly [number, unknown] {
  const refuse = (code: string, message: string) => [400, { code, message }] as const;
  const coordinates = /^\/table\/v1\/\w+\/([-\d.,;]+)$/.exec(url.pathname)?.[1];
  if (!coordinates) return refuse("InvalidUrl", "URL string malformed");
  const points = coordinates.split(";").map((point) => point.split(",").map(Number));
  const annotations = url.searchParams.get("annotations");
  if (onlyTimes && annotations) return refuse("InvalidQuery", "Query string malformed");
  const [sources, destinations] = ["sources", "destinations"].map(
    (name) =>
      url.searchParams
        .get(name)
        ?.split(";")
        .map((at) => points[Number(at)]) ?? points,
  );
  if (points.length < 2 || [...sources, ...destinations].some((point) => !point))
    return refuse("InvalidOptions", "Invalid options");
  if (sources.length * destinations.length > limit * limit) return refuse("TooBig", "Too many table coordinates");
  const table = (per: number) =>
    sources.map((from) =>
      destinations.map((to) =>
        from !== to && (isCutOff?.(from) || isCutOff?.(to)) ? null : roadMetres(from, to) / per,
      ),
    );
  const waypoints = (some: readonly Point[]) => some.map((location) => ({ name: "", location, distance: 4 }));
  const distances = annotations?.includes("distance") ? table(1) : undefined;
  return [
    200,
    {
      code: "Ok",
      durations: table(METRES_A_SECOND),
      distances,
      sources: waypoints(sources),
      destinations: waypoints(destinations),
    },
  ];
}

/** A stand-in on loopback for OSRM's table service, as its API documentation describes it. */
export async function startOsrm(
  options: OsrmOptions = {},
): Promise<{ address: string; requests: string[]; close(): void }> {
  const requests: string[] = [];
  const server = createServer(({ url = "" }, response) => {
    requests.push(url);
    if (options.always === "silence") return;
    const [status, body] = options.always ?? tableFor(new URL(url, "http://stand-in"), options);
    response.writeHead(status, { "Content-Type": "application/json", "Access-Control-Allow-Origin": "*" });
    response.end(typeof body === "string" ? body : JSON.stringify(body));
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    address: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    requests,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}
