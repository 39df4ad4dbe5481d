import { Table2 } from "lucide-react";
import { lazy, type ReactNode, Suspense, useEffect } from "react";
import { tip } from "../../views/Tooltip.tsx";
import type { Opened } from "../state/workspace.ts";
import { Button } from "../ui/Button.tsx";
import { ErrorBoundary } from "../ui/ErrorBoundary.tsx";
import { Loading } from "../ui/Placeholder.tsx";
import { useTablesShown } from "./shown.ts";

const Editor = lazy(async () => ({ default: (await import("./Editor.tsx")).Editor }));

export function TablesButton(): ReactNode {
  const { shown, pending: isPending } = useTablesShown();
  return (
    <Button
      look="quiet"
      icon={Table2}
      aria-pressed={shown}
      className="h-8! aria-pressed:bg-accent-soft! aria-pressed:text-accent!"
      onClick={() => useTablesShown.setState({ shown: !shown })}
      {...tip(
        shown ? "Back to the plan" : "See and edit the problem's data",
        isPending && "Some changes are not applied",
      )}
    >
      Tables
      {isPending && <span className="size-2 rounded-full bg-warn" />}
    </Button>
  );
}

/** Lays the tables over the plan's view, which stays as it was below them. Fills a positioned parent. */
export function WithTables({ opened, children }: { opened: Opened; children: ReactNode }): ReactNode {
  const shown = useTablesShown((state) => state.shown);
  useEffect(() => () => useTablesShown.setState({ shown: false }), []);
  return (
    <>
      <div inert={shown} className="isolate h-full">
        {children}
      </div>
      {shown && (
        <section aria-label="Tables" className="absolute inset-0 flex flex-col bg-surface">
          <ErrorBoundary title="The tables could not be shown">
            <Suspense fallback={<Loading title="Laying out the tables" />}>
              <Editor key={opened.serial} opened={opened} />
            </Suspense>
          </ErrorBoundary>
        </section>
      )}
    </>
  );
}
