import { describe, expect, it } from "vitest";
import { board, queens, traced } from "../../test-support/toy-models.ts";
import { defineModel, hard, soft, solve } from "../index.ts";

/** Dials whose value is their cost, and a move that offers the script's entries in turn: a value, or [dial, value]. */
function scripted(script, hardAbove = Number.POSITIVE_INFINITY) {
  return defineModel((model) => {
    const dials = model.entities("dials", { value: { values: { from: 0, to: 999 } } });
    model.rule(
      "limit",
      model
        .each(dials)
        .filter(({ value }) => value > hardAbove)
        .penalize(hard()),
    );
    model.rule("cost", model.each(dials).penalize(soft(), "value"));
    model.move("script", (move) => {
      let next = 0;
      return () => {
        const entry = typeof script === "function" ? script(next++) : script[next++];
        if (entry !== undefined) move.set(dials.variables.value, ...(Array.isArray(entry) ? entry : [0, entry]));
        return entry !== undefined;
      };
    });
  });
}

/** The first letter of each move's verdict. */
async function verdicts(acceptors, start, script, more = {}) {
  const phases = [{ type: "localSearch", moves: { type: "custom", name: "script" }, acceptors, ...more }];
  const dials = [start].flat().map((value) => ({ value }));
  const { moves } = await traced(
    scripted(script),
    { dials },
    { phases, stop: { moves: Array.isArray(script) ? script.length : 4000 } },
  );
  return moves.map(({ verdict }) => verdict[0]).join("");
}

const first = { forager: { acceptedCount: 1 } };

describe("thresholds", () => {
  it("hill climbing takes nothing worse", async () => {
    expect(await verdicts([{ type: "hillClimbing" }], [10, 10], [11, 8, 9, 7])).toBe("rara");
  });

  it("late acceptance compares with the score three steps ago, or now", async () => {
    // The history is 10 10 10, and then 5 9 7.
    expect(await verdicts([{ type: "lateAcceptance", size: 3 }], 10, [11, 5, 9, 7, 8, 6, 10, 9])).toBe("raaarara");
  });

  it("step counting raises its bar only every third step", async () => {
    expect(await verdicts([{ type: "stepCounting", size: 3 }], 10, [5, 10, 7, 8, 3, 7])).toBe("aaaraa");
  });

  it("the great deluge starts at a multiple of the best score, and rises each step", async () => {
    // The water stands at 200, 100 and 50.
    expect(
      await verdicts([{ type: "greatDeluge", startRatio: 2, riseRate: 0.5 }], 100, [201, 10, 101, 40, 51, 50]),
    ).toBe("rarara");
  });

  it("acceptors side by side must all agree", async () => {
    const acceptors = [
      { type: "lateAcceptance", size: 9 },
      { type: "entityTabu", size: 1 },
    ];
    expect(
      await verdicts(
        acceptors,
        [5, 5],
        [
          [0, 6],
          [0, 1],
          [0, 2],
          [1, 6],
        ],
        first,
      ),
    ).toBe("rata");
  });
});

describe("annealing", () => {
  // Each move goes up by 10 from 1, or comes back.
  const upShare = async (acceptor, from, to) => {
    const model = defineModel((model) => {
      const dials = model.entities("dials", { value: { values: [1, 11] } });
      model.rule("cost", model.each(dials).penalize(soft(), "value"));
      model.move("flip", (move) => () => !move.set(dials.variables.value, 0, 1 - dials.variables.value.values[0]));
    });
    const phases = [{ type: "localSearch", moves: { type: "custom", name: "flip" }, acceptors: [acceptor] }];
    const { moves } = await traced(model, { dials: [{ value: 1 }] }, { phases, stop: { moves: 20_000 } });
    const ups = moves.slice(from * 20_000, to * 20_000).filter(({ move }) => move.endsWith("11"));
    return ups.filter(({ verdict }) => verdict === "accepted").length / ups.length;
  };

  it("ours cools geometrically", async () => {
    const acceptor = { type: "annealing", startTemperature: 100, endTemperature: 1 };
    expect(await upShare(acceptor, 0.45, 0.55)).toBeCloseTo(Math.exp(-10 / 10), 1);
  });

  it("Drools Planner's cools linearly", async () => {
    const acceptor = { type: "linearAnnealing", startTemperature: "0hard/40soft" };
    expect(await upShare(acceptor, 0.45, 0.55)).toBeCloseTo(Math.exp(-10 / 20), 1);
    expect(await upShare(acceptor, 0.98, 1)).toBe(0);
  });

  it("a level at temperature zero never gets worse", async () => {
    const phases = [
      {
        type: "localSearch",
        moves: { type: "custom", name: "script" },
        acceptors: [{ type: "linearAnnealing", startTemperature: "0hard/999999soft" }],
      },
    ];
    const { moves } = await traced(scripted([51, 50], 50), { dials: [{ value: 5 }] }, { phases, stop: { moves: 100 } });
    expect(moves.map(({ verdict }) => verdict)).toEqual(["refused", "accepted"]);
  });
});

describe("tabu", () => {
  const tabu = (type, start, script, size = 2) => verdicts([{ type, size }], start, script, first);

  it("on entities: one that has moved must wait", async () => {
    expect(
      await tabu(
        "entityTabu",
        [1, 1, 1],
        [
          [0, 5],
          [0, 6],
          [1, 5],
          [0, 6],
          [2, 5],
          [0, 6],
        ],
      ),
    ).toBe("atataa");
  });

  it("on values: one that was given must wait, whoever wants it", async () => {
    expect(
      await tabu(
        "valueTabu",
        [1, 1],
        [
          [0, 5],
          [1, 5],
          [0, 6],
          [1, 5],
          [0, 7],
          [1, 5],
        ],
      ),
    ).toBe("atataa");
  });

  it("on moves: the same change must wait, but its undoing need not", async () => {
    expect(await tabu("moveTabu", 1, [5, 1, 5, 6, 5])).toBe("aataa");
  });

  it("on undo moves: going back must wait", async () => {
    expect(await tabu("undoMoveTabu", 1, [5, 1, 6, 1, 5, 7, 1])).toBe("atattaa");
  });

  it("on plans: a recent plan is refused however it is reached", async () => {
    expect(
      await tabu(
        "planTabu",
        [1, 1],
        [
          [0, 5],
          [1, 5],
          [0, 1],
          [1, 1],
          [1, 2],
        ],
        9,
      ),
    ).toBe("aaata");
  });

  it("a move that beats the best plan is allowed", async () => {
    expect(
      await tabu(
        "entityTabu",
        [5, 5, 5],
        [
          [0, 7],
          [0, 5],
          [0, 4],
        ],
      ),
    ).toBe("ata");
  });

  it("a fading tabu refuses less and less", async () => {
    // Each new value is tabu for one step and fades over three. The script asks for it again after `age` steps.
    const shareAt = async (age) => {
      const script = (at) => (at % 8 === age + 1 ? [1, 100 + ((at - age - 1) % 800)] : [0, 100 + (at % 800)]);
      const all = await verdicts([{ type: "valueTabu", size: 1, fading: 3 }], [1, 1], script, first);
      const asked = [...all].filter((_, at) => at % 8 === age + 1);
      return asked.filter((verdict) => verdict === "a").length / asked.length;
    };
    for (const age of [0, 1, 2, 3, 4]) expect(await shareAt(age)).toBeCloseTo(age / 4, 1);
  });
});

describe("the forager", () => {
  const winner = async (forager, script, acceptor = { type: "lateAcceptance" }, model = scripted(script)) => {
    const phases = [{ type: "localSearch", moves: { type: "custom", name: "script" }, acceptors: [acceptor], forager }];
    const { steps } = await traced(model, { dials: [{ value: 10 }] }, { phases, stop: { steps: 2 } });
    return steps.map(({ snapshot }) => snapshot.values["dials.value"][0]);
  };

  it("takes the best of the first few accepted moves", async () => {
    expect(await winner({ acceptedCount: 2 }, [9, 11, 7, 3, 5, 1])).toEqual([7, 3]);
  });

  it("picks the first to beat the last step, or the best plan", async () => {
    const script = [12, 13, 14, 11, 9, 8];
    const anything = { type: "valueTabu", size: 0 };
    expect(await winner({ acceptedCount: 3, pickEarly: "firstLastStepImproving" }, script, anything)).toEqual([12, 11]);
    expect(await winner({ acceptedCount: 3, pickEarly: "firstBestScoreImproving" }, script, anything)).toEqual([12, 9]);
  });

  it("takes the best refused move when none is accepted", async () => {
    const phases = [
      { type: "localSearch", moves: { type: "change", order: "original" }, acceptors: [{ type: "hillClimbing" }] },
    ];
    const { moves, steps } = await traced(scripted([], -1), { dials: [{ value: 0 }] }, { phases, stop: { steps: 1 } });
    expect([moves.length, moves.every(({ verdict }) => verdict === "refused"), String(steps[0].score)]).toEqual([
      999,
      true,
      "-1hard/-1soft",
    ]);
  });

  it("with a hard price, buys a breach that saves more than it costs", async () => {
    const model = defineModel((model) => {
      const dials = model.entities("dials", { value: { values: { from: 0, to: 99 } } });
      model.rule(
        "floor",
        model
          .each(dials)
          .filter(({ value }) => value < 5)
          .penalize(hard()),
      );
      model.rule("cost", model.each(dials).penalize(soft(), "value"));
      model.move("script", (move) => ({
        size: () => 2,
        make: (at) => !move.set(dials.variables.value, 0, [1, 9][at]),
      }));
    });
    const firstWinner = async (hardPrice) =>
      (await winner({ acceptedCount: 20, hardPrice }, [], { type: "valueTabu", size: 0 }, model))[0];
    expect([await firstWinner(7), await firstWinner(9), await firstWinner(undefined)]).toEqual([1, 9, 9]);
  });

  it("breaks ties at random", async () => {
    const phases = [
      { type: "localSearch", moves: { type: "change", order: "original" }, acceptors: [{ type: "hillClimbing" }] },
    ];
    const plans = await Promise.all(
      [1, 2, 3, 4, 5, 6].map((seed) => solve(queens, board(4, 0), { seed, phases, stop: { steps: 1 } })),
    );
    expect(new Set(plans.map(({ plan }) => plan.queens.map(({ row }) => row).join("")))).toEqual(
      new Set(["0300", "0030"]),
    );
  });
});
