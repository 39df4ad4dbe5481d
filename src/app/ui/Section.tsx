import type { ReactNode } from "react";

interface Props {
  readonly title: string;
  /** Stands at the end of the title's line. */
  readonly aside?: ReactNode;
  readonly children?: ReactNode;
}

/** One block of a side panel. */
export function Section({ title, aside, children }: Props): ReactNode {
  return (
    <section aria-label={title} className="space-y-2 border-b p-4 last:border-b-0">
      <div className="flex items-baseline justify-between gap-3 text-xs">
        <h2 className="eyebrow">{title}</h2>
        {aside}
      </div>
      {children}
    </section>
  );
}
