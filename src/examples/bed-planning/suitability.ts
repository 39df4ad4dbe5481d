import type { Account, Ledger } from "../../engine/index.ts";
import type { Hospital } from "./problem.ts";
import { ROOM_RULES } from "./rules.ts";

/** The rules about one stay and one room, with what is known of each pair kept in a table. */
export class Suitability {
  private readonly accounts: readonly Account[];
  private readonly isHard: readonly boolean[];
  private readonly width: number;
  /**
   * By stay and room: 0 until it is needed, then one more than the soft rules' loss, whose prices never change.
   * It is negated where a hard rule is broken too.
   */
  private readonly known: Float64Array;

  constructor(
    ledger: Ledger,
    private readonly hospital: Hospital,
  ) {
    const { strict, stays, rooms } = hospital;
    this.isHard = ROOM_RULES.map(({ vital = false }) => strict && vital);
    this.accounts = ROOM_RULES.map(({ name }, rule) => ledger.account(name, this.isHard[rule] ? stays.length : 1));
    this.width = rooms.length;
    this.known = new Float64Array(stays.length * rooms.length);
  }

  post(stay: number, room: number, sign: number): void {
    for (let rule = 0; rule < ROOM_RULES.length; rule++) {
      this.accounts[rule].post(sign * this.amount(rule, stay, room), this.isHard[rule] ? stay : 0);
    }
  }

  /** What posting would add to the loss. */
  loss(stay: number, room: number): number {
    const known = this.lookUp(stay, room);
    if (known > 0) return known - 1;
    let loss = -known - 1;
    for (let rule = 0; rule < ROOM_RULES.length; rule++) {
      if (this.isHard[rule]) loss += this.amount(rule, stay, room) * this.accounts[rule].price(stay);
    }
    return loss;
  }

  breaches(stay: number, room: number): boolean {
    return this.lookUp(stay, room) < 0;
  }

  private lookUp(stay: number, room: number): number {
    const known = this.known[stay * this.width + room];
    return known === 0 ? this.find(stay, room) : known;
  }

  private find(stay: number, room: number): number {
    let loss = 1;
    let sign = 1;
    for (let rule = 0; rule < ROOM_RULES.length; rule++) {
      const amount = this.amount(rule, stay, room);
      if (!this.isHard[rule]) loss += amount * this.accounts[rule].price();
      else if (amount > 0) sign = -1;
    }
    this.known[stay * this.width + room] = sign * loss;
    return sign * loss;
  }

  private amount(rule: number, stay: number, room: number): number {
    const { stays, rooms } = this.hospital;
    return stays[stay].nights.length * ROOM_RULES[rule].perNight(stays[stay], rooms[room]);
  }
}
