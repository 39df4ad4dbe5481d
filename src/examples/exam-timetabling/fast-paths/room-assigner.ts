import type { Holders, Move } from "../../../engine/index.ts";
import type { Places } from "../../shared/places.ts";
import type { Session } from "../problem.ts";

/** Ranks a room that breaks a hard rule behind every other. */
const UNFIT = 2 ** 40;

/** Finds rooms for the exams that a move sends to other periods. Call `send` for each, and then `seat`. */
export class RoomAssigner {
  private length = 0;
  // The exams on their way, the largest first, and where each goes.
  private readonly exams: Int32Array;
  private readonly targets: Int32Array;
  private readonly chosen: Int32Array;
  // By exam.
  private readonly leaving: Uint8Array;
  readonly sizes: Int32Array;
  private readonly minutes: Float64Array;
  private readonly exclusive: Uint8Array;
  /** The rooms that are large enough, by penalty and then from the smallest up. */
  readonly suitable: Int32Array[];
  // By room.
  private readonly seats: Float64Array;
  readonly penalties: Float64Array;
  readonly mixing: number;
  private readonly occupants: Holders;

  constructor(
    private readonly move: Move,
    { exams, rooms }: Session,
    private readonly places: Places,
  ) {
    this.exams = new Int32Array(exams.length);
    this.targets = new Int32Array(exams.length);
    this.chosen = new Int32Array(exams.length);
    this.leaving = new Uint8Array(exams.length);
    this.sizes = Int32Array.from(exams, ({ students }) => students.length);
    this.minutes = Float64Array.from(exams, ({ minutes }) => minutes);
    this.exclusive = Uint8Array.from(exams, ({ exclusive }) => Number(exclusive));
    const seats = Float64Array.from(rooms, (room) => room.seats);
    const penalties = Float64Array.from(rooms, (room) => room.penalty * move.weight("room-penalty"));
    const order = Int32Array.from(rooms.keys()).sort((a, b) => penalties[a] - penalties[b] || seats[a] - seats[b]);
    const most = Math.max(...seats);
    const bySize = new Map(
      Array.from(new Set(this.sizes), (size) => [size, order.filter((room) => seats[room] >= Math.min(size, most))]),
    );
    this.suitable = Array.from(this.sizes, (size) => bySize.get(size) ?? order);
    this.seats = seats;
    this.penalties = penalties;
    this.mixing = move.weight("mixed-durations");
    this.occupants = move.holders(places.period, places.room);
  }

  /** Sending an exam a second time does nothing. */
  send(exam: number, period: number): void {
    const { exams, targets, sizes } = this;
    if (this.leaving[exam] === 1) return;
    this.leaving[exam] = 1;
    let at = this.length++;
    for (; at > 0 && sizes[exams[at - 1]] < sizes[exam]; at--) {
      exams[at] = exams[at - 1];
      targets[at] = targets[at - 1];
    }
    exams[at] = exam;
    targets[at] = period;
  }

  /**
   * Gives each exam the cheapest room, the smallest on a tie, and fills the move, unless rooms would cost over `budget`
   * more than now. An overfull room costs the same however full it is, so it would draw ever more exams: it may get no fuller,
   * and another may overflow by `slack` at most.
   */
  seat(budget: number, slack: number): boolean {
    const { move, exams, targets, chosen, length } = this;
    let left = Math.min(budget, Number.MAX_VALUE);
    for (let at = 0; at < length; at++) left += this.presentCost(exams[at]);
    for (let at = 0; at < length && left >= 0; at++) left -= this.choose(at, slack);
    for (let at = 0; at < length; at++) {
      this.leaving[exams[at]] = 0;
      if (left < 0) continue;
      move.set(this.places.period, exams[at], targets[at]);
      move.set(this.places.room, exams[at], chosen[at]);
    }
    this.length = 0;
    return left >= 0 || move.abandon();
  }

  /** How far a repair that starts from this exam may overfill a room: a little, or as far as its own is now. */
  slackFor(exam: number): number {
    const room = this.places.room.values[exam];
    return Math.max(this.seats[room] / 20, this.missingIn(this.places.period.values[exam], room));
  }

  /** Some exam of a period that is in a room which this one could use, or -1. */
  occupantInTheWay(exam: number, period: number): number {
    const { random } = this.move;
    const sitting = period * this.seats.length + random.pick(this.suitable[exam]);
    const present = this.occupants.count(sitting);
    return present === 0 ? -1 : this.occupants.at(sitting, random.below(present));
  }

  /** What an exam's room costs: its penalty, and the mixing of durations that the exam alone brings in. */
  presentCost(exam: number): number {
    const { occupants, minutes } = this;
    const room = this.places.room.values[exam];
    const period = this.places.period.values[exam];
    if (period < 0 || room < 0) return 0;
    const sitting = period * this.seats.length + room;
    const present = occupants.count(sitting);
    let odd = present > 1 && this.mixing > 0;
    for (let place = 0; place < present && odd; place++) {
      const other = occupants.at(sitting, place);
      odd = minutes[other] !== minutes[exam] || other === exam || this.leaving[other] === 1;
    }
    return this.penalties[room] + (odd ? this.mixing : 0);
  }

  /** Returns what the chosen room costs, or Infinity if none will do. */
  private choose(at: number, slack: number): number {
    const { chosen } = this;
    const rooms = this.suitable[this.exams[at]];
    let least = Number.POSITIVE_INFINITY;
    for (let place = 0; place < rooms.length && this.penalties[rooms[place]] < least; place++) {
      const cost = this.costOf(at, rooms[place]);
      if (cost >= least) continue;
      least = cost;
      chosen[at] = rooms[place];
    }
    if (least <= UNFIT) return least;
    const missing = this.missingIn(this.targets[at], chosen[at]);
    const allowed = missing > 0 && Number.isFinite(slack) ? missing : slack;
    return least - UNFIT <= allowed ? 0 : Number.POSITIVE_INFINITY;
  }

  private missingIn(period: number, room: number): number {
    const { occupants, seats, sizes } = this;
    const sitting = period * seats.length + room;
    let missing = -seats[room];
    for (let place = occupants.count(sitting) - 1; place >= 0; place--) missing += sizes[occupants.at(sitting, place)];
    return missing;
  }

  /** Counts those who stay in the room, and those before `at` who have been given it. */
  private costOf(at: number, room: number): number {
    const { occupants, exams, targets, chosen, sizes, minutes, exclusive } = this;
    const exam = exams[at];
    const sitting = targets[at] * this.seats.length + room;
    const present = occupants.count(sitting);
    let missing = sizes[exam] - this.seats[room];
    let company = false;
    let alike = false;
    for (let place = 0; place < present + at; place++) {
      const staying = place < present;
      const other = staying ? occupants.at(sitting, place) : exams[place - present];
      if (
        staying
          ? this.leaving[other] === 1
          : chosen[place - present] !== room || targets[place - present] !== targets[at]
      )
        continue;
      if ((exclusive[exam] | exclusive[other]) === 1) return UNFIT + sizes[exam];
      missing += sizes[other];
      company = true;
      alike ||= minutes[other] === minutes[exam];
    }
    return missing > 0 ? UNFIT + missing : this.penalties[room] + (company && !alike ? this.mixing : 0);
  }
}
