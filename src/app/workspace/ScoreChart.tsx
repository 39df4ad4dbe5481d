import { extent, range } from "d3-array";
import { scaleLinear, scaleSymlog } from "d3-scale";
import { curveStepAfter, line } from "d3-shape";
import { type PointerEvent, type ReactNode, useRef } from "react";
import { figure } from "../../views/format.ts";
import { tipText } from "../../views/Tooltip.tsx";
import { useSize } from "../../views/use-size.ts";
import type { Run } from "../state/workspace.ts";
import { costOf } from "./score-words.ts";

type Point = readonly [seconds: number, penalty: number];

const MARGIN = { top: 12, right: 20, bottom: 24 };
const TICKS = 4;

/** Logarithmic in the distance from the lowest value, so that the last small gains are as plain as the first. */
function penaltyScale(points: readonly Point[], height: number): { y: (penalty: number) => number; ticks: number[] } {
  const [low = 0, high = 0] = extent(points, ([, penalty]) => penalty);
  const bottom = height - MARGIN.bottom - 6;
  if (low === high) return { y: () => bottom, ticks: [low] };
  const scale = scaleSymlog([0, high - low], [bottom, MARGIN.top]).constant(Math.max(1, (high - low) / 300));
  const ticks = range(TICKS).map(
    (at) => low + Math.round(scale.invert(bottom + ((MARGIN.top - bottom) * at) / (TICKS - 1))),
  );
  return { y: (penalty) => scale(penalty - low), ticks: [...new Set(ticks)] };
}

/** The hard penalty while there is one, then the soft one. The axis belongs to the later of the two. */
export function ScoreChart({ run, costName }: { run: Run; costName?: string }): ReactNode {
  const holder = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(holder);
  const complete = run.improvements.filter(({ score }) => score.unassigned === 0);
  const soft = complete.flatMap(({ seconds, score }): Point[] =>
    costName && score.feasible ? [[seconds, score.soft[score.soft.length - 1]]] : [],
  );
  const hard = complete
    .slice(0, complete.length - soft.length)
    .map(({ seconds, score }): Point => [seconds, score.hard]);
  const feasibleAt = complete.find(({ score }) => score.feasible)?.seconds ?? run.seconds;
  const hardScale = penaltyScale([...hard, [0, 0]], height);
  const main = soft.length > 0 ? penaltyScale(soft, height) : hardScale;
  const points = soft.length > 0 ? soft : hard;
  const left = 24 + 7 * Math.max(...main.ticks.map((tick) => figure(tick).length));
  const x = scaleLinear([0, run.seconds || 1], [left, width - MARGIN.right]);
  const floor = height - MARGIN.bottom;

  const path = (steps: readonly Point[], until: number, y: (penalty: number) => number): string =>
    line<Point>(
      ([seconds]) => x(seconds),
      ([, penalty]) => y(penalty),
    ).curve(curveStepAfter)([...steps, [until, steps[steps.length - 1][1]]]) ?? "";
  const describe = ({ currentTarget, clientX }: PointerEvent<HTMLDivElement>): void => {
    const seconds = x.invert(clientX - currentTarget.getBoundingClientRect().left);
    const best = complete.findLast((point) => point.seconds <= seconds);
    currentTarget.dataset.tip = tipText(
      best
        ? [
            `Best since ${best.seconds.toFixed(2)} s`,
            !best.score.feasible && `Hard rules broken by ${figure(best.score.hard)}`,
            costName && `${costName} ${costOf(best.score)}`,
            "The scale stretches towards the best score",
          ]
        : [],
    );
  };
  const last = points[points.length - 1][1];
  const met = complete[complete.length - 1].score.feasible;

  return (
    <div ref={holder} className="relative min-w-0 flex-1" onPointerMove={describe}>
      {width > 0 && (
        <svg
          role="img"
          aria-label={`${soft.length > 0 ? costName : "The hard penalty"} went from ${figure(points[0][1])} to ${figure(last)}`}
          className="absolute inset-0 size-full fill-muted text-2xs tabular-nums"
        >
          {hard.length > 0 && (
            <rect
              x={x(hard[0][0])}
              y={4}
              width={Math.max(0, x(feasibleAt) - x(hard[0][0]))}
              height={floor - 4}
              className="fill-bad-soft opacity-60"
            />
          )}
          {main.ticks.map((tick) => (
            <g key={tick} transform={`translate(0 ${main.y(tick)})`}>
              <line x1={left} x2={width - MARGIN.right} className="stroke-line" />
              <text x={left - 8} dy="0.32em" textAnchor="end">
                {figure(tick)}
              </text>
            </g>
          ))}
          {x.ticks(Math.max(2, width / 130)).map((tick) => (
            <text key={tick} x={x(tick)} y={height - 9} textAnchor="middle">
              {tick} s
            </text>
          ))}
          {hard.length > 0 && (
            <path
              d={path(hard, soft[0]?.[0] ?? run.seconds, hardScale.y)}
              strokeDasharray="4 3"
              className="fill-none stroke-2 stroke-bad"
            />
          )}
          {hard.length > 0 && x(feasibleAt) - x(hard[0][0]) > 120 && (
            <text x={x(feasibleAt) - 6} y={26} textAnchor="end" className="fill-bad font-medium">
              Hard rules broken
            </text>
          )}
          {soft.length > 0 && (
            <>
              <path
                d={`${path(soft, run.seconds, main.y)}V${floor}H${x(soft[0][0])}Z`}
                className="fill-accent opacity-10"
              />
              <path
                d={path(soft, run.seconds, main.y)}
                strokeLinejoin="round"
                className="fill-none stroke-2 stroke-accent"
              />
            </>
          )}
          <circle cx={x(run.seconds)} cy={main.y(last)} r={3.5} className={met ? "fill-accent" : "fill-bad"} />
        </svg>
      )}
    </div>
  );
}
