import { sum } from "d3-array";
import { Building2, Copy, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { CapacityBar, Load } from "../../../views/CapacityBar.tsx";
import type { Marks } from "../../../views/marks.ts";
import { series } from "../../../views/palette.ts";
import { tip } from "../../../views/Tooltip.tsx";
import { shortened } from "../../../views/words.ts";
import { computerAt, type Host, hostTip, overloads, processAt, processTip, RESOURCES } from "./hosts.ts";

interface Props {
  readonly host: Host;
  readonly column: number;
  readonly marks: Marks;
  readonly services?: boolean;
}

export function ComputerCard({ host, column, marks, services }: Props): ReactNode {
  const { computer, processes, numbers, doubled, crowded } = host;
  const own = computerAt(host.index);
  const parts = numbers.map((index) => marks.of(processAt(index), { within: [own] }));
  const faults = overloads(host);
  const idle = processes.length === 0;
  return (
    <div
      className={`flex flex-col justify-between rounded-lg border px-2.5 py-2 gentle:transition-colors [--pin-inset:3px] ${crowded.size > 0 ? "flaw" : ""} ${faults.length + doubled.size > 0 ? "border-bad" : idle ? "border-dashed text-muted" : ""}`}
      data-column={column}
      {...marks.of(own, { within: marks.anyLit ? numbers.map(processAt) : [] })}
      {...tip(...hostTip(host))}
    >
      <div className="flex items-center gap-1 text-xs">
        {faults.length > 0 && (
          <TriangleAlert role="img" aria-label="Overloaded" className="size-3.5 shrink-0 text-bad" />
        )}
        {doubled.size > 0 && (
          <Copy role="img" aria-label="Runs a service twice" className="size-3.5 shrink-0 text-bad" />
        )}
        <span className="truncate font-medium">{computer.name}</span>
        <span className="ml-auto shrink-0 text-2xs text-muted">{`Cost ${shortened(computer.cost)}`}</span>
      </div>
      {services && computer.building && (
        <div className="flex items-center gap-1 text-2xs text-muted">
          <Building2 aria-hidden className="size-3 shrink-0" />
          <span className="truncate">{computer.building}</span>
        </div>
      )}
      {RESOURCES.map(({ key }, at) => {
        const load = sum(processes, (process) => process[key]);
        return (
          <div key={key} className="flex items-center gap-1.5">
            <CapacityBar
              capacity={computer[key]}
              color={series(at)}
              parts={processes.map((process, place) => ({
                key: place,
                amount: process[key],
                tip: processTip(process),
                marks: parts[place],
              }))}
            />
            <Load load={load} capacity={computer[key]} />
          </div>
        );
      })}
    </div>
  );
}
