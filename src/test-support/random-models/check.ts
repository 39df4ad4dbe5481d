import { explainPlan, scorePlan } from "../../engine/index.ts";
import { type Director, NOT_DOABLE, PRICED } from "../../engine/moves/director.ts";
import { prepare } from "../../engine/solver/prepare.ts";
import { shared, specialise } from "../../engine/specialise.ts";
import { Dice } from "./dice.ts";
import { type RandomModel, randomModel } from "./model.ts";
import { randomChanges } from "./moves.ts";
import type { Thing } from "./plain.ts";
import { followRoutes } from "./world.ts";

const MOVES = 25;

/** Holds the engine to the interpreter on one seed's model. Throws an error that spells out the rule that differs. */
export function checkRandomModel(seed: number): void {
  const dice = new Dice(seed);
  const subject = randomModel(dice);
  try {
    new Walk(dice, subject, seed).run();
  } catch (error) {
    const rules = subject.rules.map(({ text }, at) => `\n  rule ${at}: ${text}`).join("");
    throw new Error(`The random model ${seed} fails: ${(error as Error).message}${rules}`, { cause: error });
  }
}

/** Starts from the empty plan, and prices, probes, keeps and undoes random moves. */
class Walk {
  private readonly director: Director;
  /** The interpreter's own copy of the problem. */
  private readonly plan: Thing;

  constructor(
    private readonly dice: Dice,
    private readonly subject: RandomModel,
    seed: number,
  ) {
    const { model, world } = subject;
    // Code that is copied for each rule takes long to compile, and differs only in what it may refer to.
    const copying = seed % 8 === 0 ? specialise : shared;
    this.director = prepare(model as never, world.problem(), { scorer: "rules" }, {}, copying, () => 0).run.director;
    this.plan = world.problem();
  }

  run(): void {
    const { dice, director } = this;
    this.compare("at the start", this.posted());
    for (let filling = 0; filling < 12 && !dice.oneIn(30); filling++) {
      for (let part = 0; part < 3; part++) {
        randomChanges(dice, director, false)();
        director.apply();
      }
      director.keep();
    }
    this.compare("once it is filled", this.posted());
    for (let move = 1; move <= MOVES; move++) this.move(`move ${move}`);
    this.compare("at the end", this.posted());
    if (dice.oneIn(3)) this.recount();
  }

  private move(name: string): void {
    const { dice, director } = this;
    const before = this.posted();
    const inSteps = dice.oneIn(4);
    if (inSteps) {
      randomChanges(dice, director, true)();
      if (director.apply() < Number.POSITIVE_INFINITY) this.compare(`half-way through ${name}`, this.posted());
    }
    const changes = randomChanges(dice, director, false);
    const probing = dice.oneIn(3);
    if (probing) changes();
    const probed = probing ? director.probe() : undefined;
    const draw = (): boolean => {
      changes();
      return true;
    };
    // A move that is given up half-way must leave nothing behind, and must really have been too costly.
    const limit = !inSteps && dice.oneIn(3) ? dice.below(3) : undefined;
    director.limit = limit ?? Number.POSITIVE_INFINITY;
    let outcome = director.attempt(draw);
    director.limit = Number.POSITIVE_INFINITY;
    const refused = outcome !== PRICED && outcome !== NOT_DOABLE;
    if (refused) {
      director.undo();
      outcome = director.attempt(draw);
    }
    if (outcome !== PRICED) {
      director.undo();
      return;
    }
    const { loss } = director.ledger;
    const price = this.posted();
    const near = 2 * director.ledger.roundoff();
    if (refused && loss < Number(limit) - near) throw new Error(`${name} was refused at ${limit}, but costs ${loss}.`);
    if (probed !== undefined && !(Math.abs(probed - loss) <= near + 1e-9 * Math.abs(probed))) {
      throw new Error(`${name} was probed at ${probed}, but costs ${loss}.`);
    }
    const fate = dice.pick(["kept", "kept", "made", "dropped"]);
    if (fate === "kept") director.commit();
    else if (fate === "made") director.realise();
    if (fate !== "dropped") this.compare(`once ${name} is ${fate}, its price and then the score`, price, this.posted());
    if (fate === "kept") return;
    director.undo();
    if (`${this.posted()}` !== `${before}`) throw new Error(`Undoing ${name} left ${this.posted()}, not ${before}.`);
  }

  private recount(): void {
    const { plan } = this.director;
    const copy = plan.planOf(plan.snapshot()) as Thing;
    const hundredths = (penalty: number): number => Math.round(100 * penalty);
    const recounted = scorePlan(this.subject.model, copy).rules.map(({ penalty }) => hundredths(penalty));
    const matched = explainPlan(this.subject.model, copy).rules.map(({ matches }) =>
      matches.reduce((sum, { penalty }) => sum + hundredths(penalty), 0),
    );
    this.compare("in a recount and then in the explanation", recounted, matched);
  }

  /** Each rule's penalty with the move in hand, in hundredths. */
  private posted(): number[] {
    const { ledger } = this.director;
    return Array.from(
      ledger.changes(),
      (change, rule) => ((change + ledger.totals[rule]) * 100) / ledger.scoring.scale,
    );
  }

  private compare(when: string, ...claims: readonly number[][]): void {
    const { plan } = this;
    this.copyVariables();
    for (const [at, { penalty }] of this.subject.rules.entries()) {
      const [expected, found] = [penalty(plan), claims.map((claim) => claim[at])];
      if (found.some((each) => each !== expected))
        throw new Error(`${when}, rule ${at} gives ${found}, not ${expected}.`);
    }
  }

  /** Only the positions of values and elements come from the engine. */
  private copyVariables(): void {
    const { basics, lists, problem } = this.director.plan;
    const things = (of: unknown, name: string): Thing[] => (of as Thing)[name] as Thing[];
    const own = new Map<unknown, Thing>(
      Object.keys(this.plan).flatMap((name) =>
        things(problem, name).map((item, at) => [item, things(this.plan, name)[at]]),
      ),
    );
    for (const variable of basics) {
      for (const [entity, item] of things(this.plan, variable.entities.name).entries()) {
        const value = variable.valueAt(variable.values[entity]);
        item[variable.name] = own.get(value) ?? value;
      }
    }
    for (const each of lists) {
      for (const [owner, van] of things(this.plan, "vans").entries()) {
        van.route = Array.from(each.contents(owner), (stop) => things(this.plan, "stops")[stop]);
      }
      followRoutes(this.plan);
    }
  }
}
