import type { ReactNode } from "react";
import { MOST, RANKINGS } from "../../benchmark/definition.ts";
import { RANKING_WORDS } from "../../benchmark/report/captions.ts";
import { allListings, findListing } from "../state/host.ts";
import { SelectField } from "../ui/Field.tsx";
import { NumberField } from "../ui/NumberField.tsx";
import { Datasets, Solvers } from "./Choices.tsx";
import { parallelOf, useBenchmark } from "./running.ts";
import { defaultSetup, type Setup } from "./setup.ts";

const MOST_WORKERS = 64;

const LIMITS = {
  seconds: { label: "A time", field: "Seconds", range: {}, help: "Fair to solvers whose moves differ in cost." },
  moves: {
    label: "A number of moves",
    field: "Moves",
    range: { least: 1 },
    help: "Gives the same plans on any machine.",
  },
};

export function SetupForm({ setup, change }: { setup: Setup; change: (change: Partial<Setup>) => void }): ReactNode {
  const listing = findListing(setup.example);
  const limit = LIMITS[setup.limit];

  function chooseExample(example: string): void {
    const { datasets, solvers } = defaultSetup(example);
    useBenchmark.setState({ own: [] });
    change({ example, datasets, solvers });
  }

  return (
    <>
      <div className="px-4 pt-4 pb-3">
        <SelectField
          label="Example"
          value={setup.example}
          options={allListings().map(({ id, title }) => ({ value: id, label: title }))}
          onChange={chooseExample}
        />
      </div>
      <Datasets listing={listing} setup={setup} change={change} />
      <Solvers listing={listing} setup={setup} change={change} />
      <div className="space-y-3 border-t p-4">
        <SelectField
          label="Each run gets"
          help={limit.help}
          value={setup.limit}
          options={(["seconds", "moves"] as const).map((value) => ({ value, label: LIMITS[value].label }))}
          onChange={(chosen) => change({ limit: chosen })}
        />
        <NumberField
          key={setup.limit}
          label={limit.field}
          placeholder=""
          required
          {...limit.range}
          value={setup[setup.limit]}
          onChange={(value) => change({ [setup.limit]: value })}
        />
        <NumberField
          label="Seeds"
          help="Three or more tell a lead from luck."
          placeholder=""
          required
          least={1}
          most={MOST.seeds}
          value={setup.seeds}
          onChange={(seeds) => change({ seeds })}
        />
        <NumberField
          label="Runs at a time"
          help="More than half the cores slow each other down."
          placeholder={String(parallelOf({ ...setup, parallel: undefined }))}
          least={1}
          most={MOST_WORKERS}
          value={setup.parallel}
          onChange={(parallel) => change({ parallel })}
        />
        <SelectField
          label="Rank by"
          help={RANKING_WORDS[setup.ranking].help}
          value={setup.ranking}
          options={RANKINGS.map((value) => ({ value, label: RANKING_WORDS[value].label }))}
          onChange={(ranking) => change({ ranking })}
        />
      </div>
    </>
  );
}
