import { extent, max, range } from "d3-array";
import { scaleLinear, scaleSymlog } from "d3-scale";
import { curveStepAfter, line } from "d3-shape";
import { type PointerEvent, type ReactNode, useRef } from "react";
import { figure } from "../../formats/message-text.ts";
import { series } from "../../views/palette.ts";
import { tipText } from "../../views/Tooltip.tsx";
import { useSize } from "../../views/use-size.ts";
import type { PastRun } from "../state/workspace.ts";
import { scoreInWords } from "./score-words.ts";
import { costInWords } from "./units.ts";

type Point = readonly [seconds: number, penalty: number];

const MARGIN = { top: 12, right: 20, bottom: 24 };
const TICKS = 4;

/** The run in hand is in the accent colour. Earlier ones keep off the palette's blues. */
export const colorOf = (run: PastRun, present: PastRun | undefined): string =>
  run === present ? "var(--color-accent)" : series([1, 2, 3, 6, 5][(run.number - 1) % 5]);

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

/** The hard penalty while there is one, then the soft one. */
function pointsOf(run: PastRun, hasCost: boolean): { run: PastRun; hard: Point[]; soft: Point[]; metAt?: number } {
  const whole = run.improvements.filter(({ score }) => score.unassigned === 0);
  // An empty start is no plan yet, and its cost would flatten the rest of the line.
  const start = whole.findIndex(({ score }) => score.text !== run.emptyStart);
  const complete = whole.slice(Math.max(0, start));
  const soft = complete.flatMap(({ seconds, score }): Point[] =>
    hasCost && score.feasible ? [[seconds, score.soft[score.soft.length - 1]]] : [],
  );
  const hard = complete
    .slice(0, complete.length - soft.length)
    .map(({ seconds, score }): Point => [seconds, score.hard]);
  return { run, hard, soft, metAt: complete.find(({ score }) => score.feasible)?.seconds };
}

interface Props {
  /** Oldest first. Each has found a complete plan. */
  readonly runs: readonly PastRun[];
  readonly present?: PastRun;
  readonly costName?: string;
}

/** A line for each run. The axis belongs to the soft penalty as soon as any run has one. */
export function ScoreChart({ runs, present, costName }: Props): ReactNode {
  const holder = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(holder);
  const lines = runs.map((run) => pointsOf(run, costName !== undefined));
  const allSoft = lines.flatMap(({ soft }) => soft);
  const hardScale = penaltyScale([...lines.flatMap(({ hard }) => hard), [0, 0]], height);
  const main = allSoft.length > 0 ? penaltyScale(allSoft, height) : hardScale;
  const tickInWords = allSoft.length > 0 ? costInWords : figure;
  const left = 24 + 7 * Math.max(...main.ticks.map((tick) => tickInWords(tick).length));
  const x = scaleLinear([0, max(runs, (run) => run.seconds) || 1], [left, width - MARGIN.right]);
  const floor = height - MARGIN.bottom;
  const alone = runs.length === 1 && runs[0] === present;

  const path = (steps: readonly Point[], until: number, y: (penalty: number) => number): string =>
    line<Point>(
      ([seconds]) => x(seconds),
      ([, penalty]) => y(penalty),
    ).curve(curveStepAfter)([...steps, [until, steps[steps.length - 1][1]]]) ?? "";
  const describe = ({ currentTarget, clientX }: PointerEvent<HTMLDivElement>): void => {
    const seconds = x.invert(clientX - currentTarget.getBoundingClientRect().left);
    const standings = runs.flatMap(({ number, improvements }) => {
      const best = improvements.findLast((point) => point.seconds <= seconds && point.score.unassigned === 0);
      return best ? `${alone ? "" : `Run ${number}: `}${scoreInWords(best.score, costName)}` : [];
    });
    currentTarget.dataset.tip = tipText(
      standings.length > 0
        ? [`After ${seconds.toFixed(2)} s`, ...standings, "The scale stretches towards the best score"]
        : [],
    );
  };
  const latest = lines[lines.length - 1];
  const told = latest.soft.length > 0 ? latest.soft : latest.hard;
  const isMet = latest.metAt !== undefined;
  const inWords = latest.soft.length > 0 ? costInWords : figure;
  const broken = alone && latest.hard.length > 0 && [x(latest.hard[0][0]), x(latest.metAt ?? latest.run.seconds)];

  return (
    <div ref={holder} className="relative min-w-0 flex-1" onPointerMove={describe}>
      {width > 0 && (
        <svg
          role="img"
          aria-label={`${latest.soft.length > 0 ? costName : "The penalty for broken musts"} went from ${inWords(told[0][1])} to ${inWords(told[told.length - 1][1])}`}
          className="absolute inset-0 size-full fill-muted text-2xs tabular-nums"
        >
          {broken && (
            <rect
              x={broken[0]}
              y={4}
              width={Math.max(0, broken[1] - broken[0])}
              height={floor - 4}
              className={`opacity-60 ${isMet ? "fill-sunken" : "fill-bad-soft"}`}
            />
          )}
          {main.ticks.map((tick) => (
            <g key={tick} transform={`translate(0 ${main.y(tick)})`}>
              <line x1={left} x2={width - MARGIN.right} className="stroke-line" />
              <text x={left - 8} dy="0.32em" textAnchor="end">
                {tickInWords(tick)}
              </text>
            </g>
          ))}
          {x.ticks(Math.max(2, width / 130)).map((tick) => (
            <text key={tick} x={x(tick)} y={height - 9} textAnchor="middle">
              {tick} s
            </text>
          ))}
          {broken && broken[1] - broken[0] > (isMet ? 190 : 120) && (
            <text x={broken[1] - 6} y={26} textAnchor="end" className={isMet ? "" : "fill-bad font-medium"}>
              {isMet ? "Until the musts were met" : "Musts broken"}
            </text>
          )}
          {lines.map(({ run, hard, soft, metAt }) => {
            const color = colorOf(run, present);
            const hardColor = alone && metAt === undefined ? "var(--color-bad)" : color;
            const softPath = soft.length > 0 && path(soft, run.seconds, main.y);
            const end = softPath ? main.y(soft[soft.length - 1][1]) : hardScale.y(hard[hard.length - 1][1]);
            return (
              <g key={run.number} data-testid="run-line" fill="none" strokeWidth={run === present ? 2 : 1.5}>
                {hard.length > 0 && (
                  <path
                    d={path(hard, soft[0]?.[0] ?? run.seconds, hardScale.y)}
                    strokeDasharray="4 3"
                    stroke={hardColor}
                  />
                )}
                {softPath && alone && <path d={`${softPath}V${floor}H${x(soft[0][0])}Z`} fill={color} opacity={0.1} />}
                {softPath && <path d={softPath} strokeLinejoin="round" stroke={color} />}
                <g transform={`translate(${x(run.seconds)} ${end})`}>
                  {alone ? <circle r={3.5} fill={hardColor} /> : <Badge number={run.number} color={color} />}
                </g>
              </g>
            );
          })}
        </svg>
      )}
    </div>
  );
}

/** A run's number, so that lines can be told apart without colour. */
export function Badge({ number, color }: { number: number; color: string }): ReactNode {
  return (
    <>
      <circle r={8} stroke={color} strokeWidth={2} className="fill-surface" />
      <text dy="0.35em" textAnchor="middle" className="fill-ink font-semibold text-2xs">
        {number}
      </text>
    </>
  );
}
