import { type ReactNode, useContext, useEffect, useState } from "react";
import type { GridPlan } from "../../planner/views/grid-plan.ts";
import { readAt } from "../../planner/views/picture.ts";
import { assign } from "../drag/moves.ts";
import { InteractionContext, type Verdict } from "../interaction.ts";
import { Live } from "../live.ts";
import { tip } from "../Tooltip.tsx";
import { colorOf } from "../things.ts";

/** More are chosen in the inspector. */
export const MOST_VALUES = 24;

const SIGNS = {
  better: ["↓", "text-good"],
  same: ["=", "text-muted"],
  worse: ["↑", "text-muted"],
  breach: ["✕", "text-bad"],
};

/** The values that the selected cell could have, each with what it would do to the score. A click sets one. */
export function ValueChoice({ plan, thing }: { plan: GridPlan; thing: number }): ReactNode {
  const { picture, snapshot } = plan;
  const { preview, place } = useContext(InteractionContext);
  const live = useContext(Live);
  const [{ key, names, optional }] = picture.variables;
  const [weighed, setWeighed] = useState<{ of: unknown; thing: number; verdicts: Record<number, Verdict> }>();
  const verdicts = weighed?.of === snapshot && weighed.thing === thing ? weighed.verdicts : {};
  const count = names.length;
  useEffect(() => {
    let wanted = !live;
    void (async () => {
      const found: Record<number, Verdict> = {};
      for (let value = optional ? -1 : 0; wanted && value < count; value++) {
        const placements = assign(snapshot, thing, { [key]: value });
        if (placements.length > 0) found[value] = await preview(placements);
      }
      if (wanted) setWeighed({ of: snapshot, thing, verdicts: found });
    })();
    return () => {
      wanted = false;
    };
  }, [snapshot, thing, key, optional, count, live, preview]);

  return (
    <fieldset
      data-overlay
      className="mx-4 mt-2 flex min-w-0 shrink-0 flex-wrap items-center gap-1 rounded-lg border bg-page px-3 py-1.5 text-xs"
    >
      <legend className="float-left mr-2 truncate font-medium">{picture.names[thing]}</legend>
      {[...names.keys(), ...(optional ? [-1] : [])].map((value) => {
        const verdict: Verdict | undefined = verdicts[value];
        const [sign, color] = verdict && verdict.tone !== "refused" ? SIGNS[verdict.tone] : [];
        const isOwn = snapshot.values[key][thing] === value;
        const swatch = picture.coloring.swatches[readAt(picture.coloring.reading, thing, value) ?? -1];
        return (
          <button
            key={value}
            type="button"
            aria-pressed={isOwn}
            aria-disabled={verdict?.tone === "refused"}
            className="flex h-7 items-center gap-1 rounded-md border px-2 font-medium aria-disabled:opacity-40 aria-pressed:border-ink"
            style={{ backgroundColor: colorOf(swatch) }}
            {...tip(verdict?.change, ...(verdict?.details ?? []))}
            onClick={() =>
              isOwn || verdict?.tone === "refused" || void place(assign(snapshot, thing, { [key]: value }))
            }
          >
            {names[value] ?? "None"}
            <span aria-hidden className={`w-2.5 ${color ?? ""}`}>
              {sign}
            </span>
            <span className="sr-only">{verdict?.change}</span>
          </button>
        );
      })}
    </fieldset>
  );
}
