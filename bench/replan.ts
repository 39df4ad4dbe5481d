import { type Solver, type SolverEvent, startSolver } from "../src/engine/index.ts";
import { findExample } from "../src/examples/registry.ts";
import type { Trial } from "./trial.ts";

const CHANGES = 15;
const PAUSE_MILLISECONDS = 500;

/**
 * Makes one of an example's own edits again and again during a run. Gives the milliseconds from each call until the
 * solver reports a feasible plan for the changed problem.
 */
export async function replanTimes(
  { example: id, problem }: Pick<Trial, "example" | "problem">,
  name: string,
): Promise<number[]> {
  const listing = findExample(id);
  const example = await listing.load();
  const edit = example.edits.find((each) => each.name === name);
  if (!edit) throw new Error(`${id} has no edit "${name}".`);
  const given = typeof problem === "number" ? example.generate(problem, 1) : example.readProblem(problem);
  let heard: ((event: SolverEvent<unknown>) => void) | undefined;
  const solver: Solver<unknown> = startSolver(
    example.model,
    given,
    { stop: { seconds: 60 } },
    { onEvent: (event) => heard?.(event) },
  );
  const times: number[] = [];
  for (let turn = 0; times.length < CHANGES && turn < 10 * CHANGES; turn++) {
    await new Promise((resume) => setTimeout(resume, turn === 0 ? 4 * PAUSE_MILLISECONDS : PAUSE_MILLISECONDS));
    const started = performance.now();
    const feasible = new Promise<number>((resolve) => {
      heard = (event) => {
        if (event.type === "best" && event.score.feasible) resolve(performance.now() - started);
        else if (event.type === "end") resolve(Number.POSITIVE_INFINITY);
      };
    });
    const { score } = await solver.change((plan) => {
      const things = edit.things(plan);
      const point = [(turn * 397) % 1000, (turn * 631) % 1000] as const;
      return edit.apply(plan, edit.atPoint ? { point } : { thing: things[(turn * 37) % things.length] });
    });
    // A computer that was idle leaves nothing to mend.
    if (score.unassigned > 0) times.push(await feasible);
  }
  await solver.stop();
  return times.sort((a, b) => a - b);
}
