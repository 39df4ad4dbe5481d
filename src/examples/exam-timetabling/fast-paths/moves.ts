import { type Draw, KempeChain, type Move } from "../../../engine/index.ts";
import type { Places } from "../../shared/places.ts";
import type { Session } from "../problem.ts";
import { coinciding, type Relations } from "../relations.ts";
import { PeriodCosts } from "./period-costs.ts";
import { Picker } from "./picker.ts";
import { RoomAssigner } from "./room-assigner.ts";
import { Vacancies } from "./vacancies.ts";

const LONGEST_CHAIN = 20;
const MOST_EVICTED = 4;
/** How many times the acceptable loss the first exam of a chain may lose, in the hope that the others gain. */
const CHAIN_LATITUDE = 1.5;
const PARTNERS_TRIED = 16;

/**
 * The moves of exam timetabling. Those that change periods take coinciding exams along and find rooms for all.
 * Only a repair may make a new clash or overfill a room. Most ideas fail at a glance, which costs far less than a move
 * does, so a move looks at many for its exam and takes one of those that pass.
 */
export class ExamMoves {
  private readonly periodCosts: PeriodCosts;
  private readonly assigner: RoomAssigner;
  private readonly vacancies: Vacancies;
  private readonly groups: readonly number[][];
  private readonly picker: Picker;
  /** The exams that the move in hand sends between two periods. */
  private readonly traded: Int32Array;
  private length = 0;
  /** By exam: the periods that it may take. */
  private readonly open: readonly Int32Array[];
  /** The periods or exams that passed a glance. */
  private readonly shortlist: Int32Array;

  constructor(
    private readonly move: Move,
    session: Session,
    relations: Relations,
    private readonly places: Places,
  ) {
    const { exams } = session;
    this.periodCosts = new PeriodCosts(move, session, relations, places.period);
    this.assigner = new RoomAssigner(move, session, places);
    this.vacancies = new Vacancies(move, session, places, this.assigner);
    const periods = Int32Array.from(session.periods.keys());
    this.open = exams.map((_, exam) => periods.filter((period) => places.period.permits(exam, period)));
    this.shortlist = new Int32Array(Math.max(periods.length, PARTNERS_TRIED));
    this.groups = coinciding(exams.length, relations.timings);
    this.picker = new Picker(move, session, relations, places.period);
    this.traded = new Int32Array(2 * exams.length);
  }

  /** Sends an exam to another period. */
  relocate(): Draw {
    const { move, periodCosts, vacancies, picker, shortlist } = this;
    const { period } = this.places;
    return () => {
      const exam = this.drawExam();
      const home = period.values[exam];
      const most = move.limit + periodCosts.cost(exam, home) + vacancies.costs[exam];
      const open = this.open[exam];
      let count = 0;
      for (let at = 0; at < open.length; at++) {
        const away = open[at];
        const cost = periodCosts.cost(exam, away);
        if (cost > most || away === home || periodCosts.clashing(exam, away) > 0) continue;
        if (cost + vacancies.cheapest(exam, away) <= most) shortlist[count++] = away;
      }
      const away = picker.repairing ? period.draw(exam, move.random) : this.pick(count);
      if (away < 0) return move.abandon();
      this.addGroup(exam);
      return away !== home && this.trade(this.traded, this.length, home, away);
    };
  }

  /** Has two exams of similar size trade periods. */
  tradePeriods(): Draw {
    const { move, periodCosts, picker, shortlist } = this;
    const { bySize } = picker;
    const saved = this.vacancies.costs;
    const periods = this.places.period.values;
    const tried = Math.min(PARTNERS_TRIED, bySize.length);
    return () => {
      const exam = this.drawExam();
      const home = periods[exam];
      const most = move.limit + periodCosts.cost(exam, home) + saved[exam];
      let count = 0;
      for (let at = picker.similarTo(exam, tried), end = at + tried; at < end; at++) {
        const other = bySize[at];
        const away = periods[other];
        if (!picker.repairing) {
          const cost = periodCosts.cost(exam, away) + periodCosts.cost(other, home) - periodCosts.cost(other, away);
          if (cost > most + saved[other]) continue;
          // If they clash with nothing but each other, they clash over as many students.
          const shared = periodCosts.clashing(exam, away);
          if (shared !== periodCosts.clashing(other, home)) continue;
          if (cost + 2 * shared * periodCosts.apart(home, away) > most + saved[other]) continue;
        }
        if (away !== home) shortlist[count++] = other;
      }
      const other = this.pick(count);
      if (other < 0) return move.abandon();
      this.addGroup(exam);
      this.addGroup(other);
      return this.trade(this.traded, this.length, home, periods[other]);
    };
  }

  /** Trades a Kempe chain between two periods: an exam, those that it would clash with, theirs, and so on. */
  chainWithRooms(): Draw {
    const { move, periodCosts, vacancies, picker, shortlist } = this;
    const { period } = this.places;
    const chain = new KempeChain(move, period);
    return () => {
      const exam = this.drawExam();
      const home = period.values[exam];
      // A chain that can pass has a member whose own share passes, so it can always be started from that one.
      const most = picker.repairing ? Number.POSITIVE_INFINITY : CHAIN_LATITUDE * move.limit + vacancies.costs[exam];
      const open = this.open[exam];
      let count = 0;
      for (let at = 0; at < open.length; at++) {
        // Without a clash it would be a plain relocation.
        if (periodCosts.tradeLoss(exam, home, open[at]) <= most && periodCosts.clashing(exam, open[at]) > 0)
          shortlist[count++] = open[at];
      }
      const away = this.pick(count);
      if (away < 0) return move.abandon();
      return chain.build(exam, away, LONGEST_CHAIN) && this.trade(chain.members, chain.length, home, away);
    };
  }

  /** Sends an exam to a period that suits it, and the few that are in its way there to good periods of their own. */
  evict(): Draw {
    const { move, periodCosts, assigner, vacancies, traded, shortlist } = this;
    const periods = this.places.period.values;
    const { starts, others } = periodCosts.neighbours;
    const refuges = new Int32Array(MOST_EVICTED + 1);
    return () => {
      const exam = this.drawExam();
      const home = periods[exam];
      if (this.groups[exam].length > 1) return false;
      let budget = this.picker.repairing ? Number.POSITIVE_INFINITY : move.limit + periodCosts.cost(exam, home);
      const open = this.open[exam];
      let count = 0;
      for (let at = 0; at < open.length; at++)
        if (periodCosts.cost(exam, open[at]) <= budget + vacancies.costs[exam] && open[at] !== home)
          shortlist[count++] = open[at];
      const away = this.pick(count);
      if (away < 0) return move.abandon();
      budget -= periodCosts.cost(exam, away);
      let length = 0;
      for (let at = starts[exam]; at < starts[exam + 1]; at++) {
        if (periods[others[at]] !== away) continue;
        if (length === MOST_EVICTED || this.groups[others[at]].length > 1) return false;
        traded[length++] = others[at];
      }
      const occupant = length === 0 || move.random.below(2) === 0 ? assigner.occupantInTheWay(exam, away) : -1;
      if (
        occupant >= 0 &&
        this.groups[occupant].length === 1 &&
        (length === 0 || traded.lastIndexOf(occupant, length - 1) < 0)
      )
        traded[length++] = occupant;
      let hope = vacancies.costs[exam];
      for (let at = 0; at < length; at++) {
        hope += vacancies.costs[traded[at]];
        refuges[at] = this.refugeFor(traded[at]);
        if (refuges[at] < 0) return false;
        budget -= periodCosts.cost(traded[at], refuges[at]) - periodCosts.cost(traded[at], away);
      }
      if (budget + hope < 0) return move.abandon();
      assigner.send(exam, away);
      for (let at = 0; at < length; at++) assigner.send(traded[at], refuges[at]);
      return assigner.seat(budget, 0);
    };
  }

  /** Has two periods trade all their exams, which keep their rooms. */
  exchangePeriods(): Draw {
    const { move, periodCosts } = this;
    const { period } = this.places;
    const held = move.holders(period);
    const send = (from: number, to: number): number => {
      let loss = 0;
      for (let place = held.count(from) - 1; place >= 0; place--) {
        move.set(period, held.at(from, place), to);
        loss += periodCosts.tradeLoss(held.at(from, place), from, to);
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
    const { move, assigner } = this;
    const { period } = this.places;
    const held = move.holders(period);
    return () => {
      const exam = this.drawExam();
      const home = period.values[exam];
      assigner.send(exam, home);
      for (let more = move.random.below(5); more > 0; more--)
        assigner.send(held.at(home, move.random.below(held.count(home))), home);
      return assigner.seat(this.picker.repairing ? Number.POSITIVE_INFINITY : move.limit, 0);
    };
  }

  /** Sends those of the exams that are in `away` home, and the others away, unless that looks hopeless. */
  private trade(exams: Int32Array, length: number, home: number, away: number): boolean {
    const { move, periodCosts, assigner } = this;
    const { repairing } = this.picker;
    const periods = this.places.period.values;
    let budget = repairing ? Number.POSITIVE_INFINITY : move.limit;
    let hope = 0;
    for (let at = 0; at < length; at++) {
      const from = periods[exams[at]];
      budget -= periodCosts.tradeLoss(exams[at], from, from === away ? home : away);
      hope += this.vacancies.costs[exams[at]];
    }
    if (budget + hope < 0) return move.abandon();
    for (let at = 0; at < length; at++) {
      // Of a group that has come apart, those who are there already stay.
      const mending = repairing && periods[exams[at]] === away && this.groups[exams[at]] === this.groups[exams[0]];
      if (!mending) assigner.send(exams[at], periods[exams[at]] === away ? home : away);
    }
    return assigner.seat(budget, repairing ? assigner.slackFor(exams[0]) : 0);
  }

  /** The cheapest other period in which an exam has no clash and finds a room, or -1. */
  private refugeFor(exam: number): number {
    const { periodCosts, shortlist } = this;
    const home = this.places.period.values[exam];
    const open = this.open[exam];
    let least = Number.MAX_VALUE;
    let count = 0;
    for (let at = 0; at < open.length; at++) {
      const refuge = open[at];
      let cost = periodCosts.cost(exam, refuge);
      if (cost > least || refuge === home || periodCosts.clashing(exam, refuge) > 0) continue;
      cost += this.vacancies.cheapest(exam, refuge);
      if (cost > least) continue;
      if (cost < least) count = 0;
      least = cost;
      shortlist[count++] = refuge;
    }
    return this.pick(count);
  }

  /** One of the first `count` on the shortlist, or -1. */
  private pick(count: number): number {
    return count === 0 ? -1 : this.shortlist[this.move.random.below(count)];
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
