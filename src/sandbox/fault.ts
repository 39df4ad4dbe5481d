import { ConfigError, ModelError, ScoreMismatchError } from "../engine/index.ts";
import { clip, type Fault } from "./protocol.ts";
import { CodeError, FILE, type Source } from "./source.ts";
import { inspect } from "./words.ts";

/** The innermost frame of the visitor's code, in the error's own cause if that has one. */
function lineThrown(error: unknown, depth = 0): number | undefined {
  if (!(error instanceof Error) || depth > 8) return undefined;
  const [, line] = new RegExp(`${FILE}:(\\d+)`).exec(error.stack ?? "") ?? [];
  return lineThrown(error.cause, depth + 1) ?? (Number(line) || undefined);
}

/** What went wrong, and on which line of the visitor's code. */
export function faultOf(error: unknown, source?: Source): Fault {
  const message = clip(error instanceof Error ? String(error.message) : `The code threw ${inspect(error)}.`);
  if (error instanceof CodeError) return { title: error.title, message, line: error.line };
  const line = lineThrown(error);
  if (error instanceof ConfigError)
    return { title: "Settings error", message, line: line ?? source?.lineOfExport("config") };
  // Rules are compiled and run after the model's function has returned, so their faults have no frame in it.
  if (error instanceof ModelError || error instanceof ScoreMismatchError)
    return {
      title: "Model error",
      message,
      line: line ?? source?.lineNamedIn(message) ?? source?.lineOfExport("model"),
    };
  return { title: "Run-time error", message, line };
}
