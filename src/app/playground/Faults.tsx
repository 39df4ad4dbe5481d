import { Check, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { plural } from "../../formats/message-text.ts";
import type { Fault } from "../../sandbox/notes.ts";
import { useRunning } from "./running.ts";
import { useTypeCheck } from "./type-checking.ts";

/** What is wrong with the code, and what it has written. */
export function Faults({ goTo }: { goTo: (line: number) => void }): ReactNode {
  const { error, warnings = [], output = [] } = useRunning(({ attempt }) => attempt) ?? {};
  const { code, faults, unavailable } = useTypeCheck();
  const row = ({ title, message, line }: Fault, look: string, key?: number): ReactNode => (
    <div key={key} className={`flex items-start gap-2 px-4 py-2 ${look}`}>
      <TriangleAlert className="mt-0.5 size-4 shrink-0" />
      <p className="wrap-anywhere min-w-0 whitespace-pre-line text-ink">
        <strong className="font-semibold">{title}</strong>
        {line && (
          <>
            {" on "}
            <button type="button" className="rounded-sm font-semibold underline" onClick={() => goTo(line)}>
              line {line}
            </button>
          </>
        )}
        : {message}
      </p>
    </div>
  );
  const isSound = code !== undefined && faults.length === 0;

  return (
    <div className="shrink-0 divide-y border-t text-xs">
      <section aria-label="Errors" className="max-h-40 overflow-y-auto empty:hidden">
        {error && <div role="alert">{row(error, "bg-bad-soft text-bad")}</div>}
        {faults.map((fault, at) => row({ ...fault, title: "Type error" }, "bg-bad-soft text-bad", at))}
        {warnings.map((warning, at) => row(warning, "bg-warn-soft text-warn", at))}
      </section>
      {output.length > 0 && (
        <pre
          role="log"
          aria-label="Output"
          // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard has to scroll it.
          tabIndex={0}
          className="wrap-anywhere max-h-32 overflow-y-auto whitespace-pre-wrap px-4 py-2 leading-5"
        >
          {output.join("\n")}
        </pre>
      )}
      <p data-testid="types" aria-live="polite" className="flex items-center gap-1.5 px-4 py-1.5 text-muted">
        {isSound && !error && <Check className="size-3.5 text-good" />}
        {unavailable
          ? "Types are not checked, since the checker could not be loaded."
          : code === undefined
            ? "Loading the type checker…"
            : error?.title === "Syntax error"
              ? "Types are checked once the syntax is right."
              : isSound
                ? "No type errors"
                : plural(faults.length, "type error")}
      </p>
    </div>
  );
}
