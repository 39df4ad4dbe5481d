import type { Move } from "../../../engine/index.ts";
import type { Hospital } from "../problem.ts";
import { ROOM_RULES, VITAL_PRICE } from "../rules.ts";

/** How each room suits each stay, under this run's weights. A stay's row is worked out when it is first needed. */
export class Preferences {
  /** By stay and room: the least loss. */
  private readonly losses: Float32Array;
  /** By stay: the rooms from the best to the worst. */
  private readonly ranked: Int32Array;
  private readonly known: Uint8Array;
  private readonly prices: readonly number[];
  private readonly width: number;

  constructor(
    private readonly move: Move,
    private readonly hospital: Hospital,
  ) {
    const { strict, rooms, stays } = hospital;
    this.width = rooms.length;
    this.losses = new Float32Array(stays.length * rooms.length);
    this.ranked = new Int32Array(stays.length * rooms.length);
    this.known = new Uint8Array(stays.length);
    this.prices = ROOM_RULES.map(({ name, vital }) => move.weight(name) * (strict && vital ? VITAL_PRICE : 1));
  }

  loss(stay: number, room: number): number {
    if (this.known[stay] === 0) this.rank(stay);
    return this.losses[stay * this.width + room];
  }

  /** The better a room, the likelier it is. */
  drawRoom(stay: number): number {
    if (this.known[stay] === 0) this.rank(stay);
    const share = this.move.random.next();
    return this.ranked[stay * this.width + ((this.width * share * share) | 0)];
  }

  private rank(index: number): void {
    const { width, prices, move } = this;
    const { rooms, stays } = this.hospital;
    const stay = stays[index];
    const losses = this.losses.subarray(index * width, (index + 1) * width);
    for (const room of rooms) {
      let loss = 0;
      for (let rule = 0; rule < prices.length; rule++) loss += prices[rule] * ROOM_RULES[rule].perNight(stay, room);
      losses[room.index] = loss * stay.nights.length;
    }
    // Shuffled, so that stays do not all favour the same one of equal rooms.
    const order = move.random.shuffle(rooms.map((room) => room.index)).sort((a, b) => losses[a] - losses[b]);
    this.ranked.set(order, index * width);
    this.known[index] = 1;
    move.spend(width);
  }
}
