import { Pin, TriangleAlert } from "lucide-react";
import { type ReactNode, useContext } from "react";
import { plural } from "../../../formats/words.ts";
import { CapacityBar, Load } from "../../../views/CapacityBar.tsx";
import { InteractionContext } from "../../../views/interaction.ts";
import { useMarks } from "../../../views/marks.ts";
import { series } from "../../../views/palette.ts";
import { tip } from "../../../views/Tooltip.tsx";
import type { Deliveries } from "../problem.ts";
import { type Driving, vehicleTip } from "./fleet.ts";

export interface FleetProps {
  readonly problem: Deliveries;
  readonly driving: readonly Driving[];
  /** By vehicle, idle or not: how many customers at the start of its route are pinned. */
  readonly heads: readonly number[];
}

export const VEHICLE_HEIGHT = 38;

/** A vehicle's name and load. Pressing it selects the vehicle. */
export function VehicleButton({ problem, vehicle, heads }: FleetProps & { vehicle: Driving }): ReactNode {
  const { index, name, load, faults } = vehicle;
  const { select } = useContext(InteractionContext);
  const marks = useMarks();
  const thing = { list: "vehicles", index };
  const chosen = marks.selectedIn("vehicles") === index;
  const head = heads[index];
  return (
    <button
      type="button"
      aria-pressed={chosen}
      data-column={0}
      data-look={marks.look([thing])?.replace("pinned", "")}
      className="flex size-full flex-col justify-center gap-0.5 rounded-lg px-2 text-xs -outline-offset-2 hover:bg-accent-soft aria-pressed:bg-accent-soft"
      onClick={() => select(chosen ? undefined : thing)}
      {...tip(...vehicleTip(problem, vehicle))}
    >
      <span className="flex w-full items-center gap-1">
        {faults.length > 0 && (
          <TriangleAlert role="img" aria-label={faults.join(". ")} className="size-3.5 shrink-0 text-bad" />
        )}
        {head > 0 && (
          <Pin role="img" aria-label={`${plural(head, "stop")} pinned`} className="size-3 shrink-0 fill-current" />
        )}
        <span className="truncate font-medium">{name}</span>
        <Load load={load} capacity={problem.capacity} />
      </span>
      <div className="flex w-full in-data-[look~=dim]:opacity-30">
        <CapacityBar capacity={problem.capacity} color={series(index)} parts={[{ key: 0, amount: load }]} />
      </div>
    </button>
  );
}
