import { Ban, Equal, Inbox, type LucideIcon, TrendingDown, TrendingUp, TriangleAlert } from "lucide-react";
import { type ReactNode, useLayoutEffect, useRef, useState } from "react";
import { createPortal } from "react-dom";
import { useStore } from "zustand";
import type { Ref } from "../../engine/index.ts";
import type { Verdict } from "../interaction.ts";
import type { Hand, Load, Position } from "./hand.ts";
import type { Shape } from "./surface.ts";

const TONES: Record<Verdict["tone"], { Icon: LucideIcon; color: string }> = {
  better: { Icon: TrendingDown, color: "var(--color-good)" },
  same: { Icon: Equal, color: "var(--color-accent)" },
  worse: { Icon: TrendingUp, color: "var(--color-warn)" },
  breach: { Icon: TriangleAlert, color: "var(--color-bad)" },
  refused: { Icon: Ban, color: "var(--color-muted)" },
};
const GAP = 14;
/** Keeps the verdict clear of a finger. */
const FINGER = 36;

interface Outline {
  readonly kind: "cursor" | "from" | "also" | "target";
  readonly shape: Shape;
  /** The part of the window that shows its surface. */
  readonly clip: string;
}

/** What the hand is doing, over the view and aloud. It alone renders during a drag, never the view. */
export function HandOverlay({ hand }: { hand: Hand }): ReactNode {
  const { cursor, load, said } = useStore(hand.store);
  return (
    <>
      <p data-testid="announcement" aria-live="assertive" aria-atomic className="sr-only">
        {said}
      </p>
      {load?.cargo.out?.length ? (
        <div
          data-tray
          className={`absolute inset-x-2 top-1.5 z-30 flex h-9 items-center justify-center gap-2 rounded-lg border border-dashed font-medium text-xs ${load.target === "tray" ? "border-accent bg-accent-soft" : "border-line-strong bg-surface text-muted"}`}
        >
          <Inbox aria-hidden className="size-4" />
          {load.by === "keys" ? "Delete leaves it unassigned" : "Drop here to leave it unassigned"}
        </div>
      ) : null}
      {/* Outside the view, or the panels around it would cover the card. */}
      {(cursor || load) && createPortal(<Drawing hand={hand} load={load} />, document.body)}
    </>
  );
}

function outlinesOf(hand: Hand): Outline[] {
  const { cursor, load } = hand.store.getState();
  const outline = (kind: Outline["kind"], position: Position | undefined, carried?: Ref): Outline[] => {
    const surface = position && hand.surfaces.get(position.element);
    const shape = position && surface?.shape(position.spot, carried);
    if (!position || !shape) return [];
    const { left, top, right, bottom } = position.element.getBoundingClientRect();
    const inset = surface?.inset?.() ?? { x: 0, y: 0 };
    const [x, y] = [left + (position.spot.column < 0 ? 0 : inset.x), top + (position.spot.row < 0 ? 0 : inset.y)];
    return [{ kind, shape, clip: `rect(${y - 2}px ${right}px ${bottom}px ${x - 2}px)` }];
  };
  if (!load) return outline("cursor", cursor);
  const target = typeof load.target === "object" ? load.target : undefined;
  return [
    ...outline("from", load.from),
    ...(load.drop?.also ?? []).flatMap((spot) => outline("also", target && { ...target, spot }, load.thing)),
    ...outline("target", target, load.thing),
  ];
}

function Drawing({ hand, load }: { hand: Hand; load?: Load }): ReactNode {
  const [outlines, setOutlines] = useState<Outline[]>([]);
  const card = useRef<HTMLDivElement>(null);

  // Measured every frame: the picture scrolls, zooms and is laid out again under them.
  useLayoutEffect(() => {
    let [request, last] = [0, ""];
    const measure = (): void => {
      const next = outlinesOf(hand);
      const key = JSON.stringify(next);
      if (key !== last) setOutlines(next);
      last = key;
      if (card.current) placeCard(card.current, hand, next);
      request = requestAnimationFrame(measure);
    };
    measure();
    return () => cancelAnimationFrame(request);
  }, [hand]);
  const by = load?.by;
  useLayoutEffect(() => {
    if (!by) return;
    document.documentElement.dataset.carrying = by;
    return () => void delete document.documentElement.dataset.carrying;
  }, [by]);

  const tone = load?.verdict && TONES[load.verdict.tone];
  return (
    <div aria-hidden className="pointer-events-none fixed inset-0 z-40">
      {[...new Set(outlines.map(({ clip }) => clip))].map((clip) => (
        // biome-ignore lint/a11y/noSvgWithoutTitle: it is hidden from screen readers, which get the announcement.
        <svg
          key={clip}
          className="absolute size-full"
          style={{ clipPath: clip, color: tone?.color ?? TONES.same.color }}
        >
          {outlines.map(
            // biome-ignore lint/suspicious/noArrayIndexKey: an outline has no identity.
            (outline, at) => outline.clip === clip && <Figure key={at} {...outline} />,
          )}
        </svg>
      ))}
      {load && (
        <div
          ref={card}
          data-testid="verdict"
          data-tone={load.verdict?.tone}
          className="absolute top-0 left-0 w-max max-w-64 break-words rounded-lg border border-line-strong/70 bg-surface px-3 py-2 text-xs tabular-nums shadow-xl"
        >
          <p className="font-semibold">{load.cargo.name}</p>
          <p className="text-muted">{load.drop?.placements.length ? load.drop.words : "Stays where it is"}</p>
          {load.verdict && tone && (
            <>
              <p className="mt-1.5 flex gap-1.5 font-semibold text-sm" style={{ color: tone.color }}>
                <tone.Icon className="mt-0.5 size-4 shrink-0" />
                {load.verdict.change}
              </p>
              {load.verdict.details?.map((detail) => (
                <p key={detail} className="text-muted">
                  {detail}
                </p>
              ))}
              {load.verdict.score && (
                <p data-testid="verdict-score" className="mt-1.5 border-t pt-1.5">
                  {load.verdict.score}
                </p>
              )}
            </>
          )}
        </div>
      )}
    </div>
  );
}

function Figure({ kind, shape: { x, y, width, height, round, line } }: Outline): ReactNode {
  const strong = kind === "target" || kind === "cursor";
  const points = line?.map((point) => `${point.x},${point.y}`).join(" ");
  return (
    <g
      fill="none"
      stroke={kind === "from" || kind === "cursor" ? "var(--color-ink)" : "currentColor"}
      strokeLinejoin="round"
    >
      {points && <polyline points={points} stroke="var(--color-surface)" strokeWidth={6} opacity={0.8} />}
      {points && <polyline points={points} strokeWidth={2.5} strokeDasharray="6 4" />}
      <rect
        data-outline={kind}
        {...{ x, y, width, height }}
        rx={round ? width / 2 : 6}
        fill={kind === "from" ? "var(--color-surface)" : "currentColor"}
        fillOpacity={kind === "from" ? 0.45 : 0.12}
        strokeWidth={strong ? 2.5 : 1.5}
        strokeDasharray={strong ? undefined : "4 3"}
      />
    </g>
  );
}

/** Beside the pointer, above a finger, or below the keyboard's target; and always within the window. */
function placeCard(card: HTMLElement, { load, pointer }: Hand, outlines: readonly Outline[]): void {
  const { offsetWidth: width, offsetHeight: height } = card;
  let [left, above, below] = [pointer.x + GAP, pointer.y - GAP, pointer.y + GAP];
  if (load?.by === "touch") [left, above, below] = [pointer.x - width / 2, pointer.y - FINGER, pointer.y + FINGER];
  if (load?.by === "keys") {
    const shape = outlines.at(-1)?.shape;
    if (!shape) return;
    const depths = [shape.y, shape.y + shape.height, ...(shape.line ?? []).map(({ y }) => y)];
    [left, above, below] = [shape.x + shape.width / 2 + GAP, Math.min(...depths) - GAP, Math.max(...depths) + GAP];
  }
  const isAbove = load?.by === "touch" ? above > height : below + height > innerHeight;
  card.style.translate = `${Math.max(4, Math.min(left, innerWidth - width - 8))}px ${isAbove ? Math.max(4, above - height) : below}px`;
}
