import { CircleCheck, CircleDashed, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";

interface Props {
  readonly score: { readonly feasible: boolean; readonly unassigned: number };
  readonly children: string;
}

/** Shows by sign and colour whether a plan is unfinished, feasible or breaks hard rules. */
export function ScoreChip({ score, children }: Props): ReactNode {
  const [Icon, look] =
    score.unassigned > 0
      ? [CircleDashed, "bg-line/60 text-ink"]
      : score.feasible
        ? [CircleCheck, "bg-good-soft text-good"]
        : [TriangleAlert, "bg-bad-soft text-bad"];
  return (
    <span className={`flex h-8 items-center gap-1.5 rounded-full pr-3 pl-2.5 font-medium ${look}`}>
      <Icon className="size-4" />
      {children}
    </span>
  );
}
