import { Hand, Pin } from "lucide-react";
import { type ReactNode, useContext, useId, useRef } from "react";
import type { Ref } from "../engine/index.ts";
import { HandOverlay } from "./drag/HandOverlay.tsx";
import type { Cargo } from "./drag/surface.ts";
import { HandContext, useHand } from "./drag/use-hand.ts";
import { InteractionContext } from "./interaction.ts";
import { Legend, type LegendItem } from "./Legend.tsx";
import { Segmented } from "./Segmented.tsx";
import { Select } from "./Select.tsx";
import { SwitcherContext } from "./switcher.ts";
import { useSize } from "./use-size.ts";

interface Props {
  /** The state of the plan in a few words, such as "41 of 100 computers in use". */
  readonly summary: string;
  readonly controls?: ReactNode;
  readonly legend: readonly LegendItem[];
  /** Says which things can be moved. Where they can go is the `drop` of the picture inside. */
  readonly cargo?: (thing: Ref) => Cargo | undefined;
  /** Ends the legend of a view with cargo. */
  readonly hint?: string;
  /** Laid out as a flex column. Thumbnails are cut from it. */
  readonly children: ReactNode;
}

const PINNED: LegendItem = { label: "Pinned", sign: <Pin aria-hidden className="size-3 fill-current" /> };
/** In a narrower frame, the views side by side would push the other controls onto a line of their own. */
const NARROW = 420;
const KEYS = [
  ["Arrows", "move"],
  ["Enter", "selects"],
  ["Space", "picks up and drops"],
  ["Escape", "puts back"],
];

/** The outside of every view: a summary and controls above the picture, a legend below, and the hand that drags. */
export function ViewFrame({ summary, controls, legend, cargo, hint = "Drag to move", children }: Props): ReactNode {
  const root = useRef<HTMLDivElement>(null);
  const hand = useHand(root, (thing) => cargo?.(thing));
  const { pins } = useContext(InteractionContext);
  const keys = useId();
  const { width } = useSize(root);
  const items = [
    ...legend,
    ...(pins.length > 0 ? [PINNED] : []),
    ...(cargo ? [{ label: hint, sign: <Hand aria-hidden className="size-3.5" />, onScreenOnly: true }] : []),
  ];
  return (
    <div ref={root} className="relative flex h-full min-h-0 flex-col">
      <div className="flex min-h-11 flex-wrap items-center justify-between gap-x-4 gap-y-1.5 px-4 py-1.5">
        <p data-testid="summary" className="text-muted text-xs tabular-nums sm:text-sm">
          {summary}
        </p>
        <div className="flex max-w-full flex-wrap items-center gap-1.5 sm:gap-2 empty:hidden">
          <ViewChoice isNarrow={width > 0 && width < NARROW} />
          {controls}
        </div>
      </div>
      <div
        data-testid="picture"
        // Screen readers then leave the arrow keys to it.
        role="application"
        aria-label="The plan's picture"
        aria-describedby={keys}
        className="peer relative flex min-h-0 flex-1 select-none flex-col [-webkit-touch-callout:none]"
      >
        <HandContext value={hand}>{children}</HandContext>
      </div>
      <div className="relative px-4 py-2.5 peer-has-[:not(button):focus-visible]:*:last:flex">
        <Legend items={items} />
        <p
          id={keys}
          className="absolute inset-0 hidden flex-wrap items-center gap-x-4 bg-surface px-4 text-muted text-xs"
        >
          {KEYS.map(([key, effect]) => (
            <span key={key}>
              <kbd className="rounded-sm border px-1 font-medium font-sans text-ink">{key}</kbd> {effect}{" "}
            </span>
          ))}
        </p>
      </div>
      <HandOverlay hand={hand} />
    </div>
  );
}

/** Titles with more letters in all go in a menu. */
const MOST_LETTERS = 40;

function ViewChoice({ isNarrow }: { isNarrow: boolean }): ReactNode {
  const { titles, shown, show } = useContext(SwitcherContext);
  if (titles.length < 2) return null;
  const Choice = isNarrow || titles.join("   ").length > MOST_LETTERS ? Select : Segmented;
  const options = titles.map((label, view) => ({ value: String(view), label }));
  return <Choice label="View" value={String(shown)} options={options} onChange={(view) => show(Number(view))} />;
}
