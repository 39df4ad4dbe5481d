import type { Scored } from "./scored.ts";

/** A mistake in a model, or in the problem handed to it. The message names the entity or rule and a likely fix. */
export class ModelError extends Error {
  override readonly name = "ModelError";
  /** If it ended a run: the best plan up to then. */
  declare best?: Scored<unknown>;
}

/** Names the part of a model whose code has thrown. The stack stays that of the throw, so that it shows the line. */
export function thrownBy(part: string, cause: unknown): Error {
  if (cause instanceof ModelError) return cause;
  const error = new ModelError(`${part} threw ${String(cause)}`, { cause });
  if (cause instanceof Error) error.stack = `${error.message}\n${cause.stack}`;
  return error;
}

/** The running score differs from a recount. The message names the move, the rule and both figures. */
export class ScoreMismatchError extends Error {
  override readonly name = "ScoreMismatchError";
  /** The best plan up to then, with the score of a recount. */
  declare best?: Scored<unknown>;
}
