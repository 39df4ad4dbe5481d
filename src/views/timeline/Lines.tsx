import { TriangleAlert } from "lucide-react";
import { type PointerEvent, type ReactNode, useLayoutEffect, useRef } from "react";
import { tip, tipText } from "../Tooltip.tsx";
import type { Tick } from "./axis.ts";
import { LinePainter, type Scene } from "./drawing.ts";
import type { TimelineSpots } from "./spots.ts";

interface LineProps {
  readonly scene: Scene;
  readonly spots: TimelineSpots;
  readonly index: number;
  readonly side: number;
  /** The bar under the pointer, if any. */
  readonly onPoint: (bar: number | undefined) => void;
}

/** A row's name, and beside it a canvas with one line of bars. */
export function TimelineLine({ scene, spots, index, side, onPoint }: LineProps): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { layout, scale, marks } = scene;
  const { row, bars, height, isFirst, isLast } = layout.lines[index];
  const ratio = Math.min(2, devicePixelRatio);
  useLayoutEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (!context) return;
    context.reset();
    context.scale(ratio, ratio);
    new LinePainter(context, scene, index).paint();
  }, [scene, index, ratio]);
  const point = ({ currentTarget, nativeEvent: { offsetX } }: PointerEvent<HTMLCanvasElement>): void => {
    currentTarget.dataset.tip = tipText(spots.tipAt(index, offsetX));
    onPoint(bars[spots.barAt(index, offsetX)]);
  };
  const isLate = row.bars.some((bar) => layout.picture.bars[bar].late);
  return (
    <div className={`flex h-full ${isLast ? "shadow-[inset_0_-1px_var(--color-line)]" : ""}`}>
      <div
        className="flex shrink-0 flex-col justify-center pr-2 pl-4 [--pin-inset:4px]"
        style={{ width: side }}
        {...(isFirst && row.thing && marks.of(row.thing))}
        {...tip(...spots.rowTip(index))}
      >
        {isFirst && (
          <span className="flex items-center gap-1 font-medium text-xs">
            <span className="truncate">{row.name}</span>
            {isLate && <TriangleAlert role="img" aria-label="Late" className="size-3 shrink-0 text-warn" />}
          </span>
        )}
        {isFirst && row.note && <span className="truncate text-2xs text-muted tabular-nums">{row.note}</span>}
      </div>
      <canvas
        ref={canvas}
        width={Math.round(scale.width * ratio)}
        height={Math.round(height * ratio)}
        className="shrink-0 touch-pan-y"
        style={{ width: scale.width, height }}
        onPointerMove={point}
        onPointerDown={point}
        onPointerLeave={() => onPoint(undefined)}
      />
    </div>
  );
}

interface AxisProps {
  readonly tiers: readonly (readonly Tick[])[];
  readonly side: number;
  /** In pixels, as the ticks are. */
  readonly now?: number;
}

export function TimeAxis({ tiers, side, now }: AxisProps): ReactNode {
  return (
    <div className="border-b text-2xs tabular-nums" style={{ paddingLeft: side }}>
      <div className="relative overflow-hidden">
        {tiers.map((ticks, tier) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: a tier is its position.
          <div key={tier} className={`relative h-4.5 empty:hidden ${tier === 0 ? "font-semibold" : "text-muted"}`}>
            {ticks.map(({ x, label }) => (
              <span
                key={x}
                className={`absolute inset-y-0 content-center whitespace-nowrap pl-1 ${x > 0 ? "border-l" : ""}`}
                style={{ left: Math.round(x) }}
              >
                {label}
              </span>
            ))}
          </div>
        ))}
        {now !== undefined && (
          <span
            className="absolute bottom-0 -translate-x-1/2 rounded-sm bg-accent px-1 font-semibold text-on-accent"
            style={{ left: now }}
          >
            Now
          </span>
        )}
      </div>
    </div>
  );
}
