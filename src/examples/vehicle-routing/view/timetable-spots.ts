import { minIndex } from "d3-array";
import type { Ref } from "../../../engine/index.ts";
import { firstSpot, type Spot } from "../../../views/drag/surface.ts";
import type { ListSpots } from "../../../views/list-surface.ts";
import { tipText } from "../../../views/Tooltip.tsx";
import type { Visit } from "../itinerary.ts";
import type { Deliveries, Stop } from "../problem.ts";
import { dropCustomer, positionFor, visitsWithout } from "./dropping.ts";
import { type Driving, stopTip, vehicleTip } from "./fleet.ts";

/** A vehicle's whole day, or one of its visits. */
export interface Line {
  readonly vehicle: Driving;
  readonly visit?: Visit;
}

/** The depot is no thing of a list. */
export const customerOf = ({ index }: Stop): Ref[] => (index > 0 ? [{ list: "customers", index: index - 1 }] : []);

const LEAST_WIDTH = 4;

/**
 * A vehicle's columns are its visits, or, for a customer in hand, the gaps before them. `xOf` says where a moment lies
 * in a row of some width.
 */
export function timetableSpots(
  problem: Deliveries,
  lines: readonly Line[],
  side: number,
  xOf: (moment: number, width: number) => number,
): ListSpots {
  const visitsIn = ({ vehicle, visit }: Line, carried?: Ref): readonly Visit[] =>
    visit ? [visit] : carried ? visitsWithout(problem, vehicle, carried.index) : vehicle.visits;
  const rowOf = (vehicle: Driving): number => lines.findIndex((line) => line.vehicle === vehicle);
  function find(thing: Ref): Spot | undefined {
    for (const [row, { vehicle }] of lines.entries()) {
      if (thing.list === "vehicles" && thing.index === vehicle.index) return { row, column: -1 };
      const stop = thing.list === "customers" && problem.customers[thing.index];
      const column = vehicle.visits.findIndex((visit) => visit.stop === stop);
      if (column >= 0) return { row, column };
    }
    return undefined;
  }
  return {
    ruler: {
      side,
      columnAt(x, width, row, carried) {
        const visits = row in lines ? visitsIn(lines[row], carried) : [];
        const middles = visits.map(({ start, stop }) => xOf(start + stop.service / 2, width));
        if (carried) return Math.min(visits.length - 1, middles.filter((middle) => middle < x).length);
        return minIndex(middles, (middle) => Math.abs(middle - x));
      },
      edges({ row, column }, width, carried) {
        const visits = row in lines ? visitsIn(lines[row], carried) : [];
        const [before, visit] = [visits[column - 1], visits[column]];
        if (!visit) return [side, side];
        const left = before ? before.start + before.stop.service : problem.depot.ready;
        const moments = carried ? [left, visit.start] : [visit.start, visit.start + visit.stop.service];
        const [from, to] = moments.map((moment) => xOf(moment, width));
        return [from - LEAST_WIDTH, to + LEAST_WIDTH];
      },
    },
    contents({ row, column }) {
      const line = lines[row];
      if (!line) return undefined;
      const visit = line.visit && column <= 0 ? line.visit : visitsIn(line)[column];
      if (visit) return { things: customerOf(visit.stop), words: tipText(stopTip(problem, visit.stop, visit)) };
      const things = [{ list: "vehicles", index: line.vehicle.index }];
      return column === -1 ? { things, words: tipText(vehicleTip(problem, line.vehicle)) } : undefined;
    },
    find: (things) => firstSpot(things, find),
    origin: find,
    step({ row, column }, [across, down], carried) {
      let next = row + down;
      while (carried && down && lines[next]?.visit) next += down;
      if (!(next in lines)) return undefined;
      const last = visitsIn(lines[next], carried).length - 1;
      return { row: next, column: Math.max(carried ? 0 : -1, Math.min(last, column + across)) };
    },
    drop({ index }, { row, column }) {
      if (!(row in lines)) return undefined;
      const { vehicle, visit } = lines[row];
      const before = visit ? visitsWithout(problem, vehicle, index).indexOf(visit) : column;
      const position = before < 0 ? positionFor(problem, vehicle, index) : before;
      return { ...dropCustomer(problem, vehicle, index, position), spot: { row: rowOf(vehicle), column: position } };
    },
  };
}
