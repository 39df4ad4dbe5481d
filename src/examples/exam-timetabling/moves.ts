import { type Draw, KempeChain, type Move } from "../../engine/index.ts";
import type { Places } from "./calculator.ts";
import { Outlook } from "./outlook.ts";
import { Picker } from "./picker.ts";
import type { Session } from "./problem.ts";
import { coinciding, type Relations } from "./relations.ts";
import { Usher } from "./usher.ts";

const LONGEST_CHAIN = 20;
const MOST_EVICTED = 4;
const REFUGES_TRIED = 12;
// Most ideas fail at a glance, which costs far less than a move does. So a move looks at several for its exam.
const IDEAS_TRIED = 8;

/**
 * The moves of exam timetabling. Those that change periods take coinciding exams along and find rooms for all.
 * Only a repair may make a new clash or overfill a room.
 */
export class ExamMoves {
  private readonly outlook: Outlook;
  private readonly usher: Usher;
  private readonly groups: readonly number[][];
  private readonly picker: Picker;
  /** The exams that the move in hand sends between two periods. */
  private readonly traded: Int32Array;
  private length = 0;

  constructor(
    private readonly move: Move,
    session: Session,
    relations: Relations,
    private readonly places: Places,
  ) {
    const { exams } = session;
    this.outlook = new Outlook(move, session, relations, places.period);
    this.usher = new Usher(move, session, places);
    this.groups = coinciding(exams.length, relations.timings);
    this.picker = new Picker(move, session, relations, places.period);
    this.traded = new Int32Array(2 * exams.length);
  }

  /** Sends an exam to another period. */
  relocate(): Draw {
    const { move, outlook, usher, picker } = this;
    const { period } = this.places;
    return () => {
      const exam = this.drawExam();
      const home = period.values[exam];
      const most = move.limit + outlook.cost(exam, home) + usher.mostSaved(exam);
      for (let tries = 0; tries < IDEAS_TRIED; tries++) {
        const away = period.draw(exam, move.random);
        if (away === home) continue;
        if (!picker.repairing && (outlook.clashing(exam, away) > 0 || outlook.cost(exam, away) > most)) continue;
        this.addGroup(exam);
        return this.trade(this.traded, this.length, home, away);
      }
      return move.abandon();
    };
  }

  /** Has two exams of similar size trade periods. */
  tradePeriods(): Draw {
    const { move, outlook, usher, picker } = this;
    const periods = this.places.period.values;
    return () => {
      const exam = this.drawExam();
      const home = periods[exam];
      const most = move.limit + outlook.cost(exam, home) + usher.mostSaved(exam);
      for (let tries = 0; tries < IDEAS_TRIED; tries++) {
        const other = picker.similarTo(exam);
        const away = periods[other];
        if (away === home) continue;
        if (!picker.repairing) {
          // If they clash with nothing but each other, they clash over as many students.
          const shared = outlook.clashing(exam, away);
          if (shared !== outlook.clashing(other, home)) continue;
          const cost =
            outlook.cost(exam, away) + shared * outlook.apart(home, away) + outlook.tradeLoss(other, away, home);
          if (cost > most + usher.mostSaved(other)) continue;
        }
        this.addGroup(exam);
        this.addGroup(other);
        return this.trade(this.traded, this.length, home, away);
      }
      return move.abandon();
    };
  }

  /** Trades a Kempe chain between two periods: an exam, those that it would clash with, theirs, and so on. */
  chainWithRooms(): Draw {
    const { move, outlook } = this;
    const { period } = this.places;
    const chain = new KempeChain(move, period);
    return () => {
      const exam = this.drawExam();
      const away = period.draw(exam, move.random);
      // Without a clash it would be a plain relocation.
      if (outlook.clashing(exam, away) === 0 || !chain.build(exam, away, LONGEST_CHAIN)) return false;
      return this.trade(chain.members, chain.length, period.values[exam], away);
    };
  }

  /** Sends an exam to a period that suits it, and the few that are in its way there to good periods of their own. */
  evict(): Draw {
    const { move, outlook, usher, traded } = this;
    const { period } = this.places;
    const periods = period.values;
    const { starts, others } = outlook.neighbours;
    const refuges = new Int32Array(MOST_EVICTED + 1);
    return () => {
      const exam = this.drawExam();
      const home = periods[exam];
      const away = period.draw(exam, move.random);
      if (home === away || this.groups[exam].length > 1) return false;
      let budget = this.picker.repairing ? Number.POSITIVE_INFINITY : move.limit;
      budget -= outlook.cost(exam, away) - outlook.cost(exam, home);
      if (budget + usher.mostSaved(exam) < 0) return move.abandon();
      let length = 0;
      for (let at = starts[exam]; at < starts[exam + 1]; at++) {
        if (periods[others[at]] !== away) continue;
        if (length === MOST_EVICTED || this.groups[others[at]].length > 1) return false;
        traded[length++] = others[at];
      }
      const occupant = length === 0 || move.random.below(2) === 0 ? usher.occupantInTheWay(exam, away) : -1;
      if (
        occupant >= 0 &&
        this.groups[occupant].length === 1 &&
        (length === 0 || traded.lastIndexOf(occupant, length - 1) < 0)
      )
        traded[length++] = occupant;
      for (let at = 0; at < length; at++) {
        refuges[at] = this.refugeFor(traded[at]);
        if (refuges[at] < 0) return false;
        budget -= outlook.cost(traded[at], refuges[at]) - outlook.cost(traded[at], away);
      }
      usher.send(exam, away);
      for (let at = 0; at < length; at++) usher.send(traded[at], refuges[at]);
      return usher.seat(budget, 0);
    };
  }

  /** Has two periods trade all their exams, which keep their rooms. */
  exchangePeriods(): Draw {
    const { move, outlook } = this;
    const { period } = this.places;
    const held = move.holders(period);
    const send = (from: number, to: number): number => {
      let loss = 0;
      for (let place = held.count(from) - 1; place >= 0; place--) {
        move.set(period, held.at(from, place), to);
        loss += outlook.tradeLoss(held.at(from, place), from, to);
      }
      return loss;
    };
    return () => {
      const home = period.values[this.drawExam()];
      const away = move.random.below(period.size);
      if (home === away) return false;
      const loss = send(home, away) + send(away, home);
      move.spend(move.size);
      return loss <= move.limit || this.picker.repairing || move.abandon();
    };
  }

  /** Finds rooms afresh for an exam and a few others of its period. */
  reseat(): Draw {
    const { move, usher } = this;
    const { period } = this.places;
    const held = move.holders(period);
    return () => {
      const exam = this.drawExam();
      const home = period.values[exam];
      usher.send(exam, home);
      for (let more = move.random.below(5); more > 0; more--)
        usher.send(held.at(home, move.random.below(held.count(home))), home);
      return usher.seat(this.picker.repairing ? Number.POSITIVE_INFINITY : move.limit, 0);
    };
  }

  /** Sends those of the exams that are in `away` home, and the others away, unless that looks hopeless. */
  private trade(exams: Int32Array, length: number, home: number, away: number): boolean {
    const { move, outlook, usher } = this;
    const { repairing } = this.picker;
    const periods = this.places.period.values;
    let budget = repairing ? Number.POSITIVE_INFINITY : move.limit;
    let hope = 0;
    for (let at = 0; at < length; at++) {
      const from = periods[exams[at]];
      budget -= outlook.tradeLoss(exams[at], from, from === away ? home : away);
      hope += usher.mostSaved(exams[at]);
    }
    if (budget + hope < 0) return move.abandon();
    for (let at = 0; at < length; at++) {
      // Of a group that has come apart, those who are there already stay.
      const mending = repairing && periods[exams[at]] === away && this.groups[exams[at]] === this.groups[exams[0]];
      if (!mending) usher.send(exams[at], periods[exams[at]] === away ? home : away);
    }
    return usher.seat(budget, repairing ? usher.slackFor(exams[0]) : 0);
  }

  /** The cheapest of a few other periods in which an exam has no clash, or -1. */
  private refugeFor(exam: number): number {
    const { move, outlook } = this;
    const { period } = this.places;
    let best = -1;
    let least = Number.POSITIVE_INFINITY;
    for (let tries = 0; tries < REFUGES_TRIED; tries++) {
      const refuge = period.draw(exam, move.random);
      if (refuge === period.values[exam] || outlook.clashing(exam, refuge) > 0) continue;
      const cost = outlook.cost(exam, refuge);
      if (cost >= least) continue;
      least = cost;
      best = refuge;
    }
    return best;
  }

  private addGroup(exam: number): void {
    const group = this.groups[exam];
    for (let at = 0; at < group.length; at++) this.traded[this.length++] = group[at];
  }

  /** Starts a move. */
  private drawExam(): number {
    this.length = 0;
    return this.picker.first();
  }
}
