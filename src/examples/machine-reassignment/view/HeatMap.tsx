import { range } from "d3-array";
import { TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { figure } from "../../../formats/words.ts";
import { tip } from "../../../views/Tooltip.tsx";
import { someOf } from "../../../views/words.ts";
import type { Cluster, Machine } from "../problem.ts";
import type { Usage } from "./usage.ts";

/** A cell's colour by the share of its safety capacity that is in use: blue up to it, and ever deeper orange above. */
export function heat(share: number): string {
  const [series, strength] = share > 1 ? [1, Math.min(1, 0.35 + 1.6 * (share - 1))] : [0, 0.1 + 0.5 * share * share];
  return `color-mix(in srgb, var(--color-series-${series}) calc(${strength} * (100% - 1.25 * var(--tint))), var(--color-surface))`;
}

export function Heading({ title, cluster, legible }: { title: string; cluster: Cluster; legible: boolean }): ReactNode {
  return (
    <div>
      <div className="text-center font-semibold">{title}</div>
      <div className="mt-0.5 flex gap-0.5 text-2xs text-muted">
        {cluster.resources.map(({ name, transient, loadWeight }) => (
          <span
            key={name}
            className="min-w-0 flex-1 truncate text-center"
            {...tip(
              name,
              `Each unit of overload costs ${figure(loadWeight)}`,
              transient && "Transient: a moved process needs it on both machines",
            )}
          >
            {name.replace(/^Resource /, "").slice(0, legible ? undefined : 2)}
          </span>
        ))}
      </div>
    </div>
  );
}

export function Label({ machine, conflict }: { machine: Machine; conflict: string | undefined }): ReactNode {
  return (
    <div
      className="flex items-center gap-1 font-medium text-xs"
      {...tip(
        machine.name,
        `Location ${machine.location}, neighborhood ${machine.neighborhood}`,
        conflict && `Runs more than one process of ${conflict}`,
      )}
    >
      {conflict && <TriangleAlert role="img" aria-label="Conflict" className="size-3.5 shrink-0 text-bad" />}
      <span className="truncate">{machine.name}</span>
    </div>
  );
}

interface RowProps {
  readonly cluster: Cluster;
  readonly machine: Machine;
  readonly usage: Usage;
}

export function Cells({
  cluster,
  machine,
  usage,
  when,
  legible,
}: RowProps & { when: string; legible: boolean }): ReactNode {
  const { resources } = cluster;
  return (
    <div className="flex gap-0.5 in-data-[look~=dim]:*:bg-none! in-data-[look~=dim]:*:bg-sunken!">
      {range(resources.length).map((at) => {
        const used = usage.used[machine.index * resources.length + at];
        const held = usage.held[machine.index * resources.length + at];
        const [capacity, safe] = [machine.capacities[at], machine.safetyCapacities[at]];
        const share = used === 0 ? 0 : used / safe;
        const lacking = used + held - capacity;
        return (
          <div
            key={at}
            className={`flex min-w-0 flex-1 items-center justify-center overflow-hidden rounded-xs gentle:transition-colors ${lacking > 0 ? "breach" : used > safe ? "flaw" : ""}`}
            style={{ backgroundColor: lacking > 0 ? undefined : heat(share) }}
            {...tip(
              `${resources[at].name} of ${machine.name}, ${when}`,
              `Uses ${figure(used)}`,
              held > 0 && `Holds ${figure(held)} for processes that have left`,
              `Safety capacity ${figure(safe)}, capacity ${figure(capacity)}`,
              used > safe && `Overloaded by ${figure(used - safe)}`,
              lacking > 0 && `Over capacity by ${figure(lacking)}`,
            )}
          >
            {legible && (share < 10 ? `${Math.ceil(100 * share)}%` : "High")}
          </div>
        );
      })}
    </div>
  );
}

export function Moves({ cluster, machine, usage, hosts }: RowProps & { hosts: Int32Array }): ReactNode {
  const { processes, machines } = cluster;
  const [came, went] = [usage.arrivals[machine.index], usage.departures[machine.index]];
  return (
    <div
      className="grid grid-cols-2 items-center text-center text-muted"
      {...tip(
        machine.name,
        went.length > 0 && `Out: ${someOf(went.map((at) => `${processes[at].name} to ${machines[hosts[at]].name}`))}`,
        came.length > 0 &&
          `In: ${someOf(came.map((at) => `${processes[at].name} from ${processes[at].initial.name}`))}`,
        came.length + went.length === 0 && "Nothing has moved",
      )}
    >
      <span>{went.length > 0 && `−${went.length}`}</span>
      <span>{came.length > 0 && `+${came.length}`}</span>
    </div>
  );
}
