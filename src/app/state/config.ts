import { parseConfig, type SolverConfig } from "../../engine/index.ts";
import { navigate, useAddress } from "./address.ts";
import { messageOf } from "./notice.ts";

const DEFAULT: SolverConfig = { version: 1, stop: { seconds: 10 } };

interface Settings {
  readonly text?: string;
  readonly config: SolverConfig;
  /** Why the link's settings gave way to the default ones. */
  readonly complaint?: string;
}

let latest: Settings = { config: DEFAULT };

/** The settings live in the address alone. The same text gives the same object. */
export function readSettings(text = useAddress.getState().config): Settings {
  if (text === latest.text) return latest;
  try {
    latest = { text, config: text === undefined ? DEFAULT : parseConfig(JSON.parse(text)) };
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

export function changeConfig(change: SolverConfig): void {
  const config = JSON.stringify({ version: 1, ...readSettings().config, ...change });
  navigate({ ...useAddress.getState(), config: config === JSON.stringify(DEFAULT) ? undefined : config }, "replace");
}

export const restoreDefaultConfig = (): void => navigate({ ...useAddress.getState(), config: undefined }, "replace");
