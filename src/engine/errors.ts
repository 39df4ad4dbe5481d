/** A mistake in a model, or in the problem handed to it. The message names the entity or rule and a likely fix. */
export class ModelError extends Error {
  override readonly name = "ModelError";
}

/** A solver configuration that cannot be run. The message names the setting. */
export class ConfigError extends Error {
  override readonly name = "ConfigError";
}

/** The running score differs from a recount. The message names the move, the rule and both figures. */
export class ScoreMismatchError extends Error {
  override readonly name = "ScoreMismatchError";
}
