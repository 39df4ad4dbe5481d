/** A solver configuration that cannot be run. The message names the setting. */
export class ConfigError extends Error {
  override readonly name = "ConfigError";
}
