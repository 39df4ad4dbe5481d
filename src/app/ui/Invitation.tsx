import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";

interface Props {
  readonly icon: LucideIcon;
  readonly title: string;
  readonly children: ReactNode;
}

/** Stands where a run's results will be, and says how to get them. */
export function Invitation({ icon: Icon, title, children }: Props): ReactNode {
  return (
    <div className="flex h-full flex-col items-center justify-center gap-2 p-4 text-center">
      <span className="mb-1 grid size-12 shrink-0 place-items-center rounded-full bg-accent-soft text-accent">
        <Icon className="size-6" />
      </span>
      <h2 className="font-semibold text-lg">{title}</h2>
      <p className="max-w-md text-muted">{children}</p>
    </div>
  );
}
