import { TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { useBlame } from "../blame.ts";
import { useMarks } from "../marks.ts";
import { someOf } from "../short-text.ts";
import { tip } from "../Tooltip.tsx";
import { useLabels } from "../use-labels.ts";
import { VirtualList } from "../VirtualList.tsx";
import type { HostsProps } from "./Cards.tsx";
import { amount, type Usage } from "./usage.ts";

const ROW_HEIGHT = 26;
/** Narrower cells show no figure. */
const LEGIBLE_WIDTH = 30;

/** A cell's colour by the share of its safe limit that is in use: blue up to it, and ever deeper orange above. */
export function heat(share: number): string {
  const [series, strength] = share > 1 ? [1, Math.min(1, 0.35 + 1.6 * (share - 1))] : [0, 0.1 + 0.5 * share * share];
  return `color-mix(in srgb, var(--color-series-${series}) calc(${strength} * (100% - 1.25 * var(--tint))), var(--color-surface))`;
}

/** A row for each host, with its loads before and after, and what has moved between them. */
export function HeatMap({ usage, before, shown, spotsOf }: HostsProps & { before: Usage }): ReactNode {
  const { title, hosts, loads } = usage.picture;
  const [marks, blame] = [useMarks(), useBlame()];
  const shorten = useLabels(hosts.map(({ name }) => name));
  const shortenLoad = useLabels(loads.map(({ name }) => name));
  return (
    <VirtualList label={`${title}, before and after`}>
      {({ width }) => {
        const narrow = width < 520;
        const [side, middle, gaps] = narrow ? [76, 48, 40] : [112, 72, 56];
        const cell = Math.max(8, (width - side - middle - gaps) / 2 / loads.length);
        const line = `grid items-stretch px-4 ${narrow ? "gap-x-1" : "gap-x-2"}`;
        const columns = { gridTemplateColumns: `${side}px minmax(0, 1fr) ${middle}px minmax(0, 1fr)` };
        const heading = (when: string): ReactNode => (
          <div>
            <div className="text-center font-semibold">{when}</div>
            <div className="mt-0.5 flex gap-0.5 text-2xs text-muted">
              {loads.map((load) => (
                <span
                  key={load.name}
                  className="min-w-0 flex-1 overflow-hidden whitespace-nowrap text-center"
                  {...tip(load.name, load.tip)}
                >
                  {shortenLoad(load.name, cell - 2)}
                </span>
              ))}
            </div>
          </div>
        );
        return {
          count: shown.length,
          height: ROW_HEIGHT,
          spots: spotsOf(1),
          minimumWidth: side + middle + gaps + 2 * 8 * loads.length,
          header: (
            <div className={`${line} pb-1 text-xs`} style={columns}>
              <span />
              {heading("Before")}
              <span className="text-center font-semibold">Moved</span>
              {heading("After")}
            </div>
          ),
          row(row) {
            const host = shown[row];
            const { name, thing, tip: own } = hosts[host];
            // A row answers for the things on it.
            const all = [...(thing ? [thing] : []), ...usage.things[host].map(usage.refOf)];
            const isBroken = blame.mark(all) === "breach";
            return (
              <div
                className={`${line} h-full rounded-md py-px text-2xs tabular-nums [--pin-inset:6px]`}
                style={columns}
                data-column={0}
                {...(thing && marks.of(thing))}
                data-look={marks.look(all)}
              >
                <div className="flex items-center gap-1 font-medium text-xs" {...tip(name, own, ...blame.lines(all))}>
                  {isBroken && (
                    <TriangleAlert role="img" aria-label="Breaks a must" className="size-3.5 shrink-0 text-bad" />
                  )}
                  <span className="overflow-hidden whitespace-nowrap">{shorten(name, (side - 18) / 1.1)}</span>
                </div>
                <Cells usage={before} host={host} when="before" legible={cell >= LEGIBLE_WIDTH} />
                <Moves usage={usage} host={host} />
                <Cells usage={usage} host={host} when="after" legible={cell >= LEGIBLE_WIDTH} />
              </div>
            );
          },
        };
      }}
    </VirtualList>
  );
}

function Cells({
  usage,
  host,
  when,
  legible,
}: {
  usage: Usage;
  host: number;
  when: string;
  legible: boolean;
}): ReactNode {
  const { loads, hosts, nouns } = usage.picture;
  return (
    <div className="flex gap-0.5 in-data-[look~=dim]:*:bg-none! in-data-[look~=dim]:*:bg-sunken!">
      {loads.map(({ name, capacities, safe }, at) => {
        const [used, held, lacking] = [usage.used[at][host], usage.held[at][host], usage.excess(host, at)];
        const limit = (safe ?? capacities)?.[host];
        const share = used === 0 || limit === undefined ? 0 : used / limit;
        return (
          <div
            key={name}
            className={`flex min-w-0 flex-1 items-center justify-center overflow-hidden rounded-xs gentle:transition-colors ${lacking > 0 ? "breach" : share > 1 ? "flaw" : ""}`}
            style={{ backgroundColor: lacking > 0 ? undefined : heat(share) }}
            {...tip(
              `${name} of ${hosts[host].name}, ${when}`,
              `Uses ${amount(used)}`,
              held > 0 && `Holds ${amount(held)} for ${nouns[1]} that have left`,
              safe && `Safe up to ${amount(safe[host])}`,
              capacities && `Capacity ${amount(capacities[host])}`,
              safe && share > 1 && `Overloaded by ${amount(used - safe[host])}`,
              lacking > 0 && `Over capacity by ${amount(lacking)}`,
            )}
          >
            {legible && (limit === undefined ? amount(used) : share < 10 ? `${Math.ceil(100 * share)}%` : "High")}
          </div>
        );
      })}
    </div>
  );
}

function Moves({ usage, host }: { usage: Usage; host: number }): ReactNode {
  const { names, hosts, before } = usage.picture;
  const [came, went] = [usage.things[host].filter((thing) => before?.[thing] !== host), usage.departures[host]];
  const told = (things: readonly number[], way: string, other: Int32Array | undefined): string =>
    someOf(things.map((thing) => `${names[thing]} ${way} ${hosts[other?.[thing] ?? -1]?.name ?? "nowhere"}`));
  return (
    <div
      className="grid grid-cols-2 items-center text-center text-muted"
      {...tip(
        hosts[host].name,
        went.length > 0 && `Out: ${told(went, "to", usage.hostOf)}`,
        came.length > 0 && `In: ${told(came, "from", before)}`,
        came.length + went.length === 0 && "Nothing has moved",
      )}
    >
      <span>{went.length > 0 && `−${went.length}`}</span>
      <span>{came.length > 0 && `+${came.length}`}</span>
    </div>
  );
}
