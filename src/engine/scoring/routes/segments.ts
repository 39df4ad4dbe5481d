import type { Rewrites } from "../../builder/move.ts";
import type { Lists } from "../../model/list-variable.ts";
import type { Legs } from "../../model/routes/legs.ts";
import type { RouteTable } from "../../model/routes/table.ts";

/** Running sums along each route, from which a route made of stretches of others is summed up by its joints alone. */
export class Segments {
  /** Of the route last summed or joined. */
  distance = 0;
  length = 0;
  readonly sums: Float64Array;
  private readonly lists: Lists;
  private readonly distances: Legs;
  /** By vehicle. */
  private readonly starts: Int32Array;
  private readonly ends: Int32Array;
  /** By vehicle: its first leg, and all its legs. */
  private readonly leads: Float64Array;
  private readonly totals: Float64Array;
  // By stop, from the first stop of its route: the legs as driven, and the same legs the other way round.
  private readonly forward: Float64Array;
  private readonly backward: Float64Array;
  /** By stop and column, the stop itself included. */
  private readonly running: Float64Array;
  private readonly amounts: Float64Array;
  // By stop: the one before it when it was last summed, and the leg between them in both directions.
  private readonly origins: Int32Array;
  private readonly legsIn: Float64Array;
  private readonly legsBack: Float64Array;

  /** Each column has an amount for every stop. */
  constructor(table: RouteTable, columns: readonly Float64Array[]) {
    const { size } = table.lists.elements;
    this.lists = table.lists;
    this.distances = table.distances;
    this.starts = Int32Array.from(table.vehicles, ({ start }) => start);
    this.ends = Int32Array.from(table.vehicles, ({ end }) => end);
    this.leads = new Float64Array(table.vehicles.length);
    this.totals = new Float64Array(table.vehicles.length);
    this.sums = new Float64Array(columns.length);
    this.forward = new Float64Array(size);
    this.backward = new Float64Array(size);
    this.legsIn = new Float64Array(size);
    this.legsBack = new Float64Array(size);
    this.origins = new Int32Array(size).fill(-1);
    this.running = new Float64Array(size * columns.length);
    this.amounts = this.running.map((_, cell) => columns[cell % columns.length][Math.floor(cell / columns.length)]);
  }

  /** Sums a route of the working plan afresh. */
  sum(owner: number): void {
    const { forward, backward, running, amounts, sums, origins, legsIn, legsBack } = this;
    const { distances } = this;
    const stops = this.lists.lists[owner];
    const length = this.lists.lengths[owner];
    const width = sums.length;
    for (let column = 0; column < width; column++) sums[column] = 0;
    let there = 0;
    let back = 0;
    // What was known of the stop before, which serves again where a stretch has been reversed.
    let oldOrigin = -1;
    let oldIn = 0;
    let oldBack = 0;
    for (let at = 0; at < length; at++) {
      const stop = stops[at];
      const reversed = oldOrigin === stop;
      const legIn = oldBack;
      const legBack = oldIn;
      oldOrigin = origins[stop];
      oldIn = legsIn[stop];
      oldBack = legsBack[stop];
      if (at > 0) {
        const origin = stops[at - 1];
        if (oldOrigin !== origin) {
          origins[stop] = origin;
          legsIn[stop] = reversed ? legIn : distances.between(origin, stop);
          legsBack[stop] = reversed ? legBack : distances.between(stop, origin);
        }
        there += legsIn[stop];
        back += legsBack[stop];
      }
      forward[stop] = there;
      backward[stop] = back;
      for (let column = 0; column < width; column++) {
        sums[column] += amounts[stop * width + column];
        running[stop * width + column] = sums[column];
      }
    }
    this.leads[owner] = length && distances.between(this.starts[owner], stops[0]);
    this.length = length;
    this.distance = length && this.leads[owner] + there + distances.between(stops[length - 1], this.ends[owner]);
    this.totals[owner] = this.distance;
  }

  /** The distance of the route that a pending rewrite would make. */
  distanceOf({ owners, starts, sources, firsts, lasts }: Rewrites, rewrite: number): number {
    const { forward, backward, distances, lists } = this;
    const owner = owners[rewrite];
    const end = starts[rewrite + 1];
    let piece = starts[rewrite];
    if (piece === end) return 0;
    let origin = this.starts[owner];
    let distance = 0;
    for (; piece < end; piece++) {
      const source = sources[piece];
      const from = firsts[piece];
      const to = lasts[piece];
      let first = from;
      let last = from;
      if (source >= 0) {
        const stops = lists.lists[source];
        first = stops[from];
        last = stops[to];
        distance += from <= to ? forward[last] - forward[first] : backward[first] - backward[last];
      }
      distance += distances.between(origin, first);
      origin = last;
    }
    return distance + distances.between(origin, this.ends[owner]);
  }

  /** A route's distance with positions `from` up to `to` replaced by a stretch of another. -1 if it would be empty. */
  distanceWith(
    owner: number,
    from: number,
    to: number,
    source: number,
    start: number,
    end: number,
    reversed: boolean,
  ): number {
    const { forward, distances, leads, totals } = this;
    const { lists, lengths } = this.lists;
    const stops = lists[owner];
    const length = lengths[owner];
    const before = from > 0 ? stops[from - 1] : this.starts[owner];
    const after = to < length ? stops[to] : this.ends[owner];
    const kept =
      (from > 0 ? leads[owner] + forward[before] : 0) +
      (to < length ? totals[owner] - leads[owner] - forward[after] : 0);
    if (start === end) return to - from === length ? -1 : kept + distances.between(before, after);
    const first = lists[source][start];
    const last = lists[source][end - 1];
    if (!reversed)
      return kept + distances.between(before, first) + forward[last] - forward[first] + distances.between(last, after);
    return (
      kept +
      distances.between(before, last) +
      this.backward[last] -
      this.backward[first] +
      distances.between(first, after)
    );
  }

  /** Sums the rest of that route, whose distance is known. */
  join({ starts, sources, firsts, lasts }: Rewrites, rewrite: number, distance: number): void {
    const { running, amounts, sums } = this;
    const { lists } = this.lists;
    const width = sums.length;
    for (let column = 0; column < width; column++) sums[column] = 0;
    let length = 0;
    for (let piece = starts[rewrite]; piece < starts[rewrite + 1]; piece++) {
      const source = sources[piece];
      const from = Math.min(firsts[piece], lasts[piece]);
      const to = Math.max(firsts[piece], lasts[piece]);
      const low = (source < 0 ? from : lists[source][from]) * width;
      const high = (source < 0 ? from : lists[source][to]) * width;
      length += to - from + 1;
      for (let column = 0; column < width; column++) {
        sums[column] += running[high + column] - running[low + column] + amounts[low + column];
      }
    }
    this.length = length;
    this.distance = distance;
  }
}
