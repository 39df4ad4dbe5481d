import type { Ref } from "../../engine/index.ts";
import type { BarsPicture } from "../../planner/views/bars.ts";
import { someOf } from "../short-text.ts";
import type { TipLines } from "../Tooltip.tsx";

const decimals = new Intl.NumberFormat("en", { maximumFractionDigits: 3 });
export const amount = (value: number): string => decimals.format(value + 0);

/** Decimal needs do not add up exactly. */
const rounded = (value: number): number => Math.round(value * 1e6) / 1e6;

/** What a plan asks of the hosts. */
export class Usage {
  /** By host: the things on it, and those that have left it. */
  readonly things: number[][];
  readonly departures: number[][];
  readonly waiting: number[] = [];
  /** By load and host. `held` is what those that have left go on needing. */
  readonly used: Float64Array[];
  readonly held: Float64Array[];
  readonly moved: number = 0;

  constructor(
    readonly picture: BarsPicture,
    readonly hostOf: Int32Array,
  ) {
    const { hosts, loads, before } = picture;
    this.things = hosts.map(() => []);
    this.departures = hosts.map(() => []);
    for (let thing = 0; thing < hostOf.length; thing++) {
      (this.things[hostOf[thing]] ?? this.waiting).push(thing);
      if (!before || hostOf[thing] < 0 || before[thing] === hostOf[thing]) continue;
      this.moved++;
      this.departures[before[thing]]?.push(thing);
    }
    const sums = (needs: Float64Array, lists: number[][]): Float64Array =>
      Float64Array.from(lists, (things) => rounded(things.reduce((sum, thing) => sum + needs[thing], 0)));
    this.used = loads.map(({ needs }) => sums(needs, this.things));
    this.held = loads.map(({ needs, transient }) =>
      transient ? sums(needs, this.departures) : new Float64Array(hosts.length),
    );
  }

  refOf = (index: number): Ref => ({ list: this.picture.list, index });

  /** How far a load is above its capacity, if it is. */
  excess(host: number, load: number): number {
    const capacity = this.picture.loads[load].capacities?.[host] ?? Infinity;
    return Math.max(0, this.used[load][host] + this.held[load][host] - capacity);
  }

  /** How far a host is above its safe limits, or else its capacities, all loads together. */
  overload(host: number): number {
    return this.picture.loads.reduce(
      (sum, { safe }, load) => sum + (safe ? Math.max(0, this.used[load][host] - safe[host]) : this.excess(host, load)),
      0,
    );
  }

  hostTip(host: number): TipLines {
    const { hosts, names, loads } = this.picture;
    const things = this.things[host];
    return [
      hosts[host].name,
      hosts[host].tip || hosts[host].note,
      things.length > 0 ? `Has ${someOf(things.map((thing) => names[thing]))}` : "Not in use",
      ...loads.map(
        ({ name }, load) =>
          this.excess(host, load) > 0 && `${name} is ${amount(this.excess(host, load))} over capacity`,
      ),
    ];
  }
}
