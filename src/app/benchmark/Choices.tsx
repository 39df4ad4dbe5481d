import { Plus, X } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import type { Loaded } from "../../../workers/protocol.ts";
import type { SolverConfig } from "../../engine/index.ts";
import { canGenerate, sizeInWords } from "../../examples/registry.ts";
import { distinct } from "../../planner/layout.ts";
import type { Listing } from "../../planner/planner.ts";
import { someOf } from "../../views/short-text.ts";
import { tip } from "../../views/Tooltip.tsx";
import { OpenButton } from "../OpenButton.tsx";
import { presetsFor } from "../settings-form/presets.ts";
import { inputsOf } from "../state/inputs.ts";
import { reportFailure, reportSuccess } from "../state/notice.ts";
import { inWorker } from "../state/worker.ts";
import { planData, useWorkspace } from "../state/workspace.ts";
import { Button } from "../ui/Button.tsx";
import { Menu, MenuItem } from "../ui/Menu.tsx";
import { useBenchmark } from "./running.ts";
import { type ChosenSolver, type OwnDataset, type Setup, withSize } from "./setup.ts";

interface Props {
  readonly listing: Listing;
  readonly setup: Setup;
  readonly change: (change: Partial<Setup>) => void;
}

function Group({ title, rows, children }: { title: string; rows: ReactNode; children: ReactNode }): ReactNode {
  return (
    <section aria-label={title} className="space-y-2 border-t p-4">
      <h2 className="eyebrow">{title}</h2>
      <ul className="divide-y rounded-lg border empty:hidden">{rows}</ul>
      <div className="grid grid-cols-2 gap-2">{children}</div>
    </section>
  );
}

function Row({ name, remove, children }: { name: string; remove: () => void; children?: ReactNode }): ReactNode {
  return (
    <li className="flex items-center gap-1 pl-3">
      <span className="wrap-anywhere min-w-0 flex-1 py-2 font-medium">{name}</span>
      {children}
      <Button look="quiet" icon={X} aria-label={`Remove ${name}`} onClick={remove} />
    </li>
  );
}

const addButton = (noun: string): ReactNode => (
  <Button icon={Plus} aria-label={`Add ${noun}`}>
    Add
  </Button>
);

export function Datasets({ listing, setup: { datasets }, change }: Props): ReactNode {
  const own = useBenchmark((state) => state.own);
  const offered = [
    ...listing.datasets.map((one) => ({ ...one, origin: canGenerate(listing) ? "generated" : "included" })),
    ...(listing.realPlaces ? [{ ...listing.realPlaces, origin: "real places" }] : []),
    ...listing.catalogue.map((one) => ({ ...one, origin: "public, downloaded" })),
  ].map(({ name, size, origin }) => ({ name, size: sizeInWords(listing, size), origin }));

  function open(files: readonly File[]): void {
    const together =
      files.length === listing.problemFiles.length && !files.every(({ name }) => /\.(json|xml|xlsx|csv)$/.test(name));
    const added = (together ? [files] : files.map((file) => [file])).map((some) => ({
      name: some[0].name,
      files: some,
    }));
    // The benchmark finds a file by its name.
    const isTaken = (one: OwnDataset): boolean =>
      one.files.some(({ name }) => files.some((file) => file.name === name));
    useBenchmark.setState({ own: [...own.filter((one) => !isTaken(one)), ...added] });
    const replaced = own.filter(isTaken).map(({ name }) => name);
    if (replaced.length === 0) return;
    const undo = { label: "Keep the earlier one", run: () => useBenchmark.setState({ own }) };
    reportSuccess(`Replaced ${someOf(replaced)}`, ["To compare two files of one name, rename one."], undo);
  }

  const rows = [
    ...datasets.map((name) => (
      <Row key={name} name={name} remove={() => change({ datasets: datasets.filter((other) => other !== name) })}>
        <span className="text-muted text-xs">{offered.find((one) => one.name === name)?.size}</span>
      </Row>
    )),
    ...own.map((one) => (
      <Row
        key={`file ${one.name}`}
        name={one.name}
        remove={() => useBenchmark.setState({ own: own.filter((other) => other !== one) })}
      />
    )),
  ];
  return (
    <Group title="Datasets" rows={rows}>
      <Menu trigger={addButton("dataset")}>
        {offered.map(({ name, size, origin }) => (
          <MenuItem
            key={name}
            label={name}
            help={`${size}, ${origin}`}
            disabled={datasets.includes(name)}
            onSelect={() => change({ datasets: [...datasets, name] })}
          />
        ))}
      </Menu>
      <OpenButton onFiles={open}>Open files</OpenButton>
    </Group>
  );
}

/** The example's smallest problem, which tells what presets suit it. */
function useModel({ id, datasets: [{ size, seed }] }: Listing): Loaded | undefined {
  const [model, setModel] = useState<Loaded>();
  useEffect(() => {
    inWorker((service) => service.generate(id, size, seed), id).then(setModel, (error) =>
      reportFailure("The example could not be loaded", error),
    );
  }, [id, size, seed]);
  return model?.example === id ? model : undefined;
}

/** The second of one name gets " (2)". */
const unusedName = (name: string, solvers: readonly ChosenSolver[]): string =>
  distinct([...solvers.map((solver) => solver.name), name])[solvers.length];

export function Solvers({ listing, setup: { solvers }, change }: Props): ReactNode {
  const model = useModel(listing);
  const { opened, earlier, run } = useWorkspace.getState();
  const tried = opened?.example === listing.id ? [...earlier, ...(run ? [run] : [])] : [];

  /** The benchmark gives every solver the same seeds, limit and weights. */
  function add(wanted: string, { phases, scorer, judge, mode }: SolverConfig): string {
    const name = unusedName(wanted, solvers);
    change({ solvers: [...solvers, { name, config: { phases, scorer, judge, mode } }] });
    return name;
  }

  async function importSettings(file: File): Promise<void> {
    if (!model) return;
    try {
      const [input] = await inputsOf([file]);
      const { config, notices } = await inWorker(
        (service) => service.readSettings(planData(model, model.plan), input),
        model.example,
      );
      reportSuccess(
        `Added ${add(file.name, config)}. It runs with the benchmark's limit and seeds, and the usual weights.`,
        notices,
      );
    } catch (error) {
      reportFailure("The settings could not be used", error);
    }
  }

  const rows = solvers.map((solver) => (
    <Row
      key={solver.name}
      name={solver.name}
      remove={() => change({ solvers: solvers.filter((one) => one !== solver) })}
    >
      {withSize(solver.config, 1) && (
        <Sizes
          solver={solver}
          onChange={(sizes) => change({ solvers: solvers.map((one) => (one === solver ? { ...one, sizes } : one)) })}
        />
      )}
    </Row>
  ));
  return (
    <Group title="Solvers" rows={rows}>
      <Menu trigger={addButton("solver")}>
        {tried.map(({ number, label, config }) => (
          <MenuItem
            key={number}
            label={`Run ${number}: ${label}`}
            help="As it ran in the workspace"
            onSelect={() => add(`Run ${number}: ${label}`, config)}
          />
        ))}
        {(model ? presetsFor(model) : []).map(({ label, help, phases }) => (
          <MenuItem
            key={label}
            label={label}
            help={help}
            disabled={solvers.some(({ name }) => name === label)}
            onSelect={() => add(label, { phases })}
          />
        ))}
      </Menu>
      <OpenButton aria-label="Import settings" disabled={!model} onFile={importSettings}>
        Import
      </OpenButton>
    </Group>
  );
}

function readSizes(text: string): number[] | undefined {
  const words = text.split(/[\s,;]+/).filter(Boolean);
  // A leading zero is refused, so that 1,000 is not taken for two sizes.
  return words.every((word) => /^[1-9]\d{0,6}$/.test(word)) ? [...new Set(words.map(Number))] : undefined;
}

function Sizes({ solver, onChange }: { solver: ChosenSolver; onChange: (sizes: number[]) => void }): ReactNode {
  const [typed, setTyped] = useState<string>();
  const given = solver.sizes?.join(" ") ?? "";
  const text = typed !== undefined && (readSizes(typed)?.join(" ") ?? given) === given ? typed : given;
  return (
    <input
      value={text}
      aria-label={`Sizes of ${solver.name}`}
      aria-invalid={!readSizes(text)}
      autoComplete="off"
      placeholder="Sizes to try"
      className="field h-7 w-28 px-2 text-xs tabular-nums"
      onChange={({ target }) => {
        setTyped(target.value);
        const sizes = readSizes(target.value);
        if (sizes) onChange(sizes);
      }}
      {...tip("Sizes to try, such as 5 20 100", "Each becomes a solver. Without any, it takes its default.")}
    />
  );
}
