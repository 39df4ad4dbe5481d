import { Target } from "lucide-react";
import type { ReactNode } from "react";
import { revealTab } from "../state/attention.ts";
import { findListing } from "../state/host.ts";
import type { Opened } from "../state/workspace.ts";
import { TextButton } from "../ui/Button.tsx";

/** Until there is a run to draw, its place says what there is to solve. It is as high, so that the plan stays put. */
export function Brief({ opened }: { opened: Opened }): ReactNode {
  const { title, description } = findListing(opened.example);
  return (
    <section aria-label="The task" className="card flex min-h-35.5 items-center gap-4 px-5 py-3">
      <span className="grid size-12 shrink-0 place-items-center rounded-full bg-accent-soft text-accent max-sm:hidden">
        <Target className="size-6" />
      </span>
      <div className="space-y-1">
        <h2 className="font-semibold text-base">{description || title}</h2>
        <p className="text-muted">
          {opened.choices === 0
            ? "There is nothing to plan yet. Type your data under Tables, or export a workbook, fill it in and open it."
            : "Press Solve to watch the plan improve. Then click anything in it to see what it costs, or drag it elsewhere."}{" "}
          <TextButton onClick={() => revealTab("About")}>More on this problem</TextButton>
        </p>
      </div>
    </section>
  );
}
