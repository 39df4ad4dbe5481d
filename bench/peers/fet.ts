import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { readSource } from "../../src/cli/disk.ts";
import { solve } from "../../src/engine/index.ts";
import { findExample } from "../../src/examples/registry.ts";
import { InputError } from "../../src/formats/input-error.ts";
import { figure } from "../../src/formats/message-text.ts";
import { type FetResult, fetSamples, judgeByFet, runFet } from "../../src/test-support/fet.ts";
import { ROOT } from "./files.ts";
import { table } from "./tables.ts";

/** `seconds` is the time to the first feasible timetable. */
type Result = Pick<FetResult, "conflicts" | "seconds"> | undefined;

/** Gives FET and Plansmith the same time on each of FET's sample files that opens. FET judges both. */
export async function compareWithFet(pattern: RegExp, seconds: number): Promise<string> {
  const { ensureFet, NO_FET } = await import(pathToFileURL(join(ROOT, "scripts/fet.mjs")).href);
  const folder: string | undefined = ensureFet();
  if (!folder) throw new InputError(NO_FET);
  const planner = await findExample("school-timetable").load();
  const results: { name: string; theirs: Result; ours: Result }[] = [];
  for (const path of fetSamples(folder).filter((one) => pattern.test(one))) {
    const [source, text] = [await readSource(path), readFileSync(path, "utf8")];
    const started = performance.now();
    const problem = planner.readProblem([source]);
    if (planner.unhonoured?.(problem).length) continue;
    let first = 0;
    const { plan, score } = await solve(
      planner.model,
      problem,
      { stop: { seconds: Math.max(0.1, seconds - (performance.now() - started) / 1000) } },
      {
        throttleMilliseconds: 20,
        onEvent(event) {
          if (event.type === "best" && event.score.feasible) first ||= (performance.now() - started) / 1000;
        },
      },
    );
    const judged = score.feasible ? await judgeByFet(text, planner.writePlan(plan)) : undefined;
    if (score.feasible && !judged) console.error(`FET refuses the timetable for ${path}.`);
    const result = {
      name: basename(path, ".fet"),
      ours: judged && { ...judged, seconds: first },
      theirs: await runFet(text, seconds),
    };
    console.error([result.name, ...cells(result.ours), ...cells(result.theirs)].join("\t"));
    results.push(result);
  }
  const both = results.filter(({ ours, theirs }) => ours && theirs);
  const totals = (side: "ours" | "theirs", other: "ours" | "theirs"): string[] => [
    String(results.filter((one) => one[side]).length),
    figure(both.reduce((sum, one) => sum + (one[side]?.conflicts ?? 0), 0)),
    String(both.filter((one) => Number(one[side]?.seconds) < Number(one[other]?.seconds)).length),
  ];
  return (
    table(
      `${results.length} of FET's sample files, ${seconds} s each. The last two columns count the ${both.length} that both make feasible.`,
      1,
      ["Solver", "Feasible", "Soft conflicts, times 100", "Feasible first"],
      [
        ["Plansmith", ...totals("ours", "theirs")],
        ["FET", ...totals("theirs", "ours")],
      ],
    ) +
    table(
      "By file.",
      1,
      ["File", "Plansmith: seconds to feasible", "Conflicts", "FET: seconds", "Conflicts"],
      results.map(({ name, ours, theirs }) => [name, ...cells(ours), ...cells(theirs)]),
    )
  );
}

const cells = (result: Result): string[] =>
  result ? [result.seconds.toFixed(1), figure(result.conflicts)] : ["none", ""];
