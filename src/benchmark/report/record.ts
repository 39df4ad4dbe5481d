import { total } from "../../examples/shared/sums.ts";
import { formatJson } from "../../formats/json.ts";
import { plural } from "../../formats/message-text.ts";
import { group } from "../aggregates.ts";
import { succeeded } from "../results.ts";
import { duration, figure } from "./captions.ts";
import { type Content, type Markup, t, table } from "./markup.ts";
import { type Report, section } from "./report.ts";

export function failuresSection(report: Report): Content {
  const failed = report.results.runs.flatMap(({ outcome, ...run }) =>
    outcome && "error" in outcome ? { ...run, ...outcome } : [],
  );
  return (
    failed.length > 0 &&
    section(
      plural(failed.length, "failed run"),
      "Running the benchmark again tries them again.",
      table("Failed runs", failed, [
        { title: "Solver", cell: ({ solver }) => report.tag(solver) },
        { title: "Dataset", text: true, cell: ({ dataset }) => dataset },
        { title: "Seed", cell: ({ config }) => String(config.seed ?? "–") },
        { title: "Cause", text: true, cell: ({ error }) => t("span.prose", error) },
      ]),
    )
  );
}

/** What it takes to repeat the benchmark. */
export function recordSection(report: Report): Markup {
  const { runs, warmUpSeconds, notices } = report.results;
  const measured = runs.map(({ outcome }) => outcome).filter(succeeded);
  const machines = [...group(measured, ({ machine }) => JSON.stringify(machine)).values()];
  const seeds = [...new Set(measured.map(({ seed }) => seed))];
  const bySolver = group(runs, ({ solver }) => solver);
  const settings = (solver: string): Content => {
    const own = (bySolver.get(solver) ?? []).filter(({ round }) => round === 0);
    const texts = group(own, ({ config }) => formatJson({ version: 1, ...config, seed: undefined }));
    return Array.from(texts, ([text, same]) => [
      texts.size > 1 && t("p.small", `On ${same.map(({ dataset }) => dataset).join(", ")}:`),
      t("pre", text),
    ]);
  };
  return section(
    "How it was run",
    [
      `${duration(total(measured, ({ seconds }) => seconds))} of solving, with the seeds ${seeds.join(", ") || "to come"}. `,
      `Every run had a new thread, and ${warmUpSeconds > 0 ? `a warm-up of ${duration(warmUpSeconds)}` : "no warm-up"}.`,
      machines.length > 1 && " Runs on unlike machines compare fairly only under a move limit.",
    ],
    machines.length > 0 &&
      table("Machines", machines, [
        { title: "Machine", cell: ([{ machine }]) => machine.name },
        {
          title: "Hardware",
          text: true,
          cell: ([{ machine }]) => {
            const { processor, cores, memoryBytes } = machine;
            const parts = [
              processor,
              cores && plural(cores, "core"),
              memoryBytes && `${figure(memoryBytes / 2 ** 30)} GiB`,
            ];
            return t("span.prose", parts.filter(Boolean).join(", "));
          },
        },
        {
          title: "Software",
          text: true,
          cell: ([{ machine }]) =>
            t(
              "span.prose",
              [`Plansmith ${machine.plansmith}`, machine.runtime, machine.system].filter(Boolean).join(", "),
            ),
        },
        { title: "At a time", cell: ([{ machine }]) => figure(machine.parallel) },
        { title: "Runs", cell: ({ length }) => figure(length) },
      ]),
    t("h3", "Settings"),
    report.solvers.map((solver) => t("details", t("summary", report.tag(solver)), settings(solver))),
    notices.length > 0 && [
      t("h3", "Notices"),
      t(
        "ul.small",
        notices.map((notice) => t("li", notice)),
      ),
    ],
  );
}
