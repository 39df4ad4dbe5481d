import { create } from "zustand";
import type { Loaded } from "../../../workers/protocol.ts";
import { parseConfig, Score, type SolverConfig } from "../../engine/index.ts";
import { figure } from "../../formats/message-text.ts";
import { someOf } from "../../views/short-text.ts";
import { ruleTitle } from "../workspace/rule-title.ts";
import { navigate, useAddress } from "./address.ts";
import { type Action, messageOf } from "./notice.ts";

const DEFAULT: SolverConfig = { version: 1, stop: { seconds: 10 } };

interface Settings {
  readonly text?: string;
  readonly config: SolverConfig;
  /** Why the link's settings gave way to the default ones. */
  readonly complaint?: string;
}

let latest: Settings = { config: DEFAULT };

/** The settings live in the address. The same text gives the same object, and null gives the default ones. */
export function readSettings(given: string | null | undefined = useAddress.getState().config): Settings {
  const text = given ?? undefined;
  if (text === latest.text) return latest;
  try {
    const config = text === undefined ? DEFAULT : JSON.parse(text);
    // The parsed copy would have lost the order in which the form lists the stop rules.
    parseConfig(config);
    latest = { text, config };
  } catch (error) {
    latest = {
      text,
      config: DEFAULT,
      complaint: error instanceof SyntaxError ? "The link seems to be cut short." : messageOf(error),
    };
  }
  return latest;
}

export const useConfig = (): SolverConfig => useAddress((address) => readSettings(address.config).config);

const useForm = create(() => ({ edition: 0 }));

/** Goes up when the settings are replaced as a whole, so that the form can forget what was typed or unfolded. */
export const useEdition = (): number => useForm((form) => form.edition);

/** As the address holds them. */
export function configText(config: SolverConfig): string | undefined {
  const text = JSON.stringify({ version: 1, ...config });
  return text === JSON.stringify(DEFAULT) ? undefined : text;
}

const write = (config: SolverConfig, how: "push" | "replace"): void =>
  navigate({ ...useAddress.getState(), config: configText(config) }, how);

export const changeConfig = (change: SolverConfig, base = readSettings().config): void =>
  write({ ...base, ...change }, "replace");

/** Replaces the settings, and the weights too if `config` has any. It gives the action that undoes that. */
export function replaceConfig(config: SolverConfig = DEFAULT, how: "push" | "replace" = "push"): Action {
  const { config: before } = readSettings();
  const { example } = useAddress.getState();
  write({ ...config, weights: config.weights ?? before.weights }, how);
  useForm.setState(({ edition }) => ({ edition: edition + 1 }));
  const undo = (): void => {
    if (useAddress.getState().example !== example) return;
    write(before, "push");
    useForm.setState(({ edition }) => ({ edition: edition + 1 }));
  };
  return { label: "Bring back my settings", run: undo };
}

/** Names the weights in the settings that differ from the rules' own, for a problem that they were not chosen for. */
export function weightsCarried({
  example,
  plan,
}: Pick<Loaded, "example" | "plan">): [notes: string[], action?: Action] {
  const { weights = {} } = readSettings().config;
  const changed = plan.rules.flatMap(({ name, weight }) => {
    const own = weights[name] ?? weight;
    return own === weight
      ? []
      : `${ruleTitle(name, example)} ${own === 0 ? "is off" : `has the weight ${figure(own)}`}`;
  });
  if (changed.length === 0) return [[]];
  const action = { label: "Use the usual weights", run: () => changeConfig({ weights: undefined }) };
  return [[`Your weights still hold: ${someOf(changed)}.`], action];
}

/** When the score gains or loses a level, targets and temperatures keep their hard and their last levels. */
export function fitScoresTo(zero: string): void {
  const { shape, levels } = Score.parse(zero);
  const fitted = (key: string, value: unknown): unknown => {
    if (typeof value !== "string" || (key !== "score" && key !== "startTemperature")) return value;
    const given = Score.parse(value);
    if (typeof given.shape !== "string" || typeof shape !== "string" || given.levels.length === levels.length)
      return value;
    const [hard, soft] = [given.levels.length > 1 ? given.levels[0] : 0, given.levels[given.levels.length - 1]];
    // As a target, a medium level of 0 asks for all work to be assigned, as the old one did.
    const medium = key === "score" ? 0 : hard;
    return String(
      new Score(
        shape,
        levels.map((_, at) => (at === levels.length - 1 ? soft : at === 0 ? hard : medium)),
      ),
    );
  };
  try {
    write(JSON.parse(JSON.stringify(readSettings().config), fitted), "replace");
  } catch {
    // The form says what is wrong with a score that cannot be read.
  }
}
