import { type ReactNode, useState } from "react";
import { changeConfig, restoreDefaultConfig, useConfig } from "../state/config.ts";
import { isRunning, type Opened, useWorkspace } from "../state/workspace.ts";
import { Button } from "../ui/Button.tsx";
import { NumberField, SEEDS, SelectField } from "../ui/Field.tsx";
import { ALGORITHMS, CONSTRUCTIONS, type Parameter, phaseLabel } from "./algorithms.ts";
import { readParameter, readPhases, split, withAlgorithm, withConstruction, withParameter } from "./phases.ts";

const SCORERS = {
  rules: { label: "Rules", help: "The rules as declared, compiled to follow each change." },
  incremental: { label: "Hand-written", help: "A calculator written for this problem: the same scores, sooner." },
  simple: { label: "Full recount", help: "Scores the whole plan after every move. Easy to write, and slow." },
};

const FROM_LINK = { label: "As in the link", help: "The link holds phases that this form cannot edit." };

interface Choice<Value extends string> {
  readonly label: string;
  readonly value: Value | "default" | "other";
  readonly choices: Readonly<Partial<Record<Value, { label: string; help: string }>>>;
  readonly defaultHelp: string;
  readonly onChange: (value: Value | "default") => void;
}

function ChoiceField<Value extends string>({ label, value, choices, defaultHelp, onChange }: Choice<Value>): ReactNode {
  const all = {
    default: { label: "Example's default", help: defaultHelp },
    ...choices,
    ...(value === "other" && { other: FROM_LINK }),
  } as Record<string, { label: string; help: string }>;
  return (
    <SelectField
      label={label}
      help={all[value].help}
      value={value}
      options={Object.entries(all).map(([name, choice]) => ({ value: name as typeof value, label: choice.label }))}
      onChange={(chosen) => chosen !== "other" && onChange(chosen as Value)}
    />
  );
}

function Group({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <section className="space-y-3 border-b p-4">
      <h2 className="eyebrow">{title}</h2>
      {children}
    </section>
  );
}

export function SettingsTab({ opened }: { opened: Opened }): ReactNode {
  const { phases, scorer, seed, stop } = useConfig();
  const running = useWorkspace(isRunning);
  // Restoring the defaults also clears what was typed wrongly.
  const [edition, setEdition] = useState(0);
  const { algorithm, construction } = readPhases(phases, opened.phases);
  const parameters: readonly Parameter[] =
    algorithm === "default" || algorithm === "other" ? [] : ALGORITHMS[algorithm].parameters;
  const usual = split(opened.phases).search.map(phaseLabel).join(", then ");
  return (
    <div key={edition}>
      <Group title="Search">
        <ChoiceField
          label="Algorithm"
          value={algorithm}
          choices={ALGORITHMS}
          defaultHelp={`${usual || "No search"}, set up for this example.`}
          onChange={(name) => changeConfig({ phases: withAlgorithm(phases, opened.phases, name) })}
        />
        {phases &&
          parameters.map(({ key, within, ...field }) => (
            <NumberField
              key={`${algorithm}.${key}`}
              {...field}
              placeholder="Automatic"
              value={readParameter(phases, { key, within, ...field })}
              onChange={(value) => changeConfig({ phases: withParameter(phases, { key, within, ...field }, value) })}
            />
          ))}
        <ChoiceField
          label="Construction"
          value={construction}
          choices={CONSTRUCTIONS}
          defaultHelp="How the first plan is built, before the search improves it."
          onChange={(name) => changeConfig({ phases: withConstruction(phases, opened.phases, name) })}
        />
        <ChoiceField
          label="Scorer"
          value={scorer ?? "default"}
          choices={
            Object.fromEntries(
              Object.entries(SCORERS).filter(([kind]) => kind === scorer || opened.scorers.some((one) => one === kind)),
            ) as Partial<typeof SCORERS>
          }
          defaultHelp="How moves are priced. All scorers agree; they differ in speed."
          onChange={(kind) => changeConfig({ scorer: kind === "default" ? undefined : kind })}
        />
      </Group>
      <Group title="Run">
        <NumberField
          label="Time limit"
          help="In seconds. With no limit at all, it runs until you stop it."
          placeholder="None"
          value={stop?.seconds}
          onChange={(seconds) => changeConfig({ stop: { ...stop, seconds } })}
        />
        <NumberField
          label="Move limit"
          help="With this and no time limit, a seed always gives the same plan."
          placeholder="None"
          least={0}
          value={stop?.moves}
          onChange={(moves) => changeConfig({ stop: { ...stop, moves } })}
        />
        <NumberField
          label="Seed"
          help="Another seed takes another path through the search."
          placeholder="1"
          {...SEEDS}
          value={seed}
          onChange={(value) => changeConfig({ seed: value })}
        />
      </Group>
      <div className="flex items-center justify-between gap-3 p-4">
        <p className="text-muted text-xs">
          {running ? "Changes count from the next run." : "The page's address holds these settings."}
        </p>
        <Button
          onClick={() => {
            restoreDefaultConfig();
            setEdition(edition + 1);
          }}
        >
          Restore defaults
        </Button>
      </div>
    </div>
  );
}
