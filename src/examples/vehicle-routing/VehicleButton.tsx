import { TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { CapacityBar } from "../../views/CapacityBar.tsx";
import { figure } from "../../views/format.ts";
import { series } from "../../views/palette.ts";
import { tip } from "../../views/Tooltip.tsx";
import { type Driving, vehicleTip } from "./fleet.ts";
import type { Deliveries } from "./problem.ts";

export interface FleetProps {
  readonly problem: Deliveries;
  readonly driving: readonly Driving[];
  /** The vehicle that is singled out. */
  readonly chosen?: Driving;
  readonly onChoose: (index: number | undefined) => void;
}

export const VEHICLE_HEIGHT = 38;

/** A vehicle's name and load. Pressing it singles the vehicle out. */
export function VehicleButton({ problem, vehicle, chosen, onChoose }: FleetProps & { vehicle: Driving }): ReactNode {
  const { index, name, load, faults } = vehicle;
  return (
    <button
      type="button"
      aria-pressed={vehicle === chosen}
      className="flex size-full flex-col justify-center gap-0.5 rounded-lg px-2 text-xs -outline-offset-2 hover:bg-accent-soft aria-pressed:bg-accent-soft"
      onClick={() => onChoose(vehicle === chosen ? undefined : index)}
      {...tip(...vehicleTip(problem, vehicle))}
    >
      <span className="flex w-full items-center gap-1">
        {faults.length > 0 && (
          <TriangleAlert role="img" aria-label={faults.join(". ")} className="size-3.5 shrink-0 text-bad" />
        )}
        <span className="truncate font-medium">{name}</span>
        <span
          className={`ml-auto text-2xs tabular-nums ${load > problem.capacity ? "font-semibold text-bad" : "text-muted"}`}
        >
          {figure(load)}/{figure(problem.capacity)}
        </span>
      </span>
      <div className="flex w-full">
        <CapacityBar capacity={problem.capacity} color={series(index)} parts={[{ key: 0, amount: load }]} />
      </div>
    </button>
  );
}
