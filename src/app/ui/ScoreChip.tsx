import { CircleAlert, CircleCheck, CircleDashed, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";

interface Props {
  readonly score: { readonly feasible: boolean; readonly unassigned: number };
  /** Some hard rules are off, so that meeting the others says less. */
  readonly doubtful?: boolean;
  /** Nothing is planned yet, whatever the score. */
  readonly unsolved?: boolean;
  readonly children: string;
}

/** Shows by sign and colour whether a plan is unfinished, feasible or breaks hard rules. */
export function ScoreChip({ score, doubtful, unsolved, children }: Props): ReactNode {
  const [Icon, look] =
    unsolved || score.unassigned > 0
      ? [CircleDashed, "bg-line/60 text-ink"]
      : score.feasible
        ? doubtful
          ? [CircleAlert, "bg-warn-soft text-warn"]
          : [CircleCheck, "bg-good-soft text-good"]
        : [TriangleAlert, "bg-bad-soft text-bad"];
  return (
    <span className={`flex min-h-8 items-center gap-1.5 rounded-full pr-3 pl-2.5 font-medium ${look}`}>
      <Icon className="size-4 shrink-0" />
      {children}
    </span>
  );
}
