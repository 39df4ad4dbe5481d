import { complaintAbout } from "../spelling.ts";

/** A solver configuration that cannot be run. The message names the setting. */
export class ConfigError extends Error {
  override readonly name = "ConfigError";
}

/** Refuses a misspelt option of a function of the library. `subject` starts the sentence. */
export function checkCall(subject: string, options: unknown, names: readonly string[]): void {
  const complaint = complaintAbout(options, names);
  if (complaint) throw new ConfigError(`${subject} ${complaint}`);
}
