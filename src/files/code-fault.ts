import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { InputError, type Place } from "../formats/input-error.ts";

/** A user's files as one script. The map names them as the user would. */
export interface Bundle {
  /** As a stack trace names the script. */
  readonly url: string;
  readonly map: string;
}

/** The innermost line of the user's own files in an error's stack trace, or in that of its cause. */
export function placeOfError(error: Error, { url, map }: Bundle): Place | undefined {
  const traced = new TraceMap(map);
  const frames = [error, error.cause].flatMap(
    (one) => (one as Error | undefined)?.stack?.split(`${url}:`).slice(1) ?? [],
  );
  for (const frame of frames) {
    const [line, column] = frame.split(":", 2).map((digits) => Number.parseInt(digits, 10));
    if (!(line > 0 && column > 0)) continue;
    const found = originalPositionFor(traced, { line, column: column - 1 });
    if (found.source && !/node_modules\/|^plansmith:/.test(found.source))
      return { file: found.source, line: found.line };
  }
  return undefined;
}

/** What went wrong, with its kind unless Plansmith has put it into words. */
export const reasonOf = ({ name, message, cause }: Error): string =>
  cause || /^(Model|Input|Config)Error$/.test(name) ? message : `${name}: ${message}`;

/** The error with its file and line in front, if the script at `url` threw it. The source map lies beside that. */
export async function locatedIn(url: string, error: unknown): Promise<unknown> {
  if (!(error instanceof Error)) return error;
  try {
    const place = placeOfError(error, { url, map: await (await fetch(`${url}.map`)).text() });
    return place ? new InputError(reasonOf(error), place) : error;
  } catch {
    // Without its map, the error is still worth showing.
    return error;
  }
}
