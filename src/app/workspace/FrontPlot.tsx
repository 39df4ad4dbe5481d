import { extent } from "d3-array";
import { scaleLinear } from "d3-scale";
import { curveStepAfter, line } from "d3-shape";
import { type ReactNode, useRef, useState } from "react";
import type { FrontData, FrontPlan } from "../../../workers/protocol.ts";
import { figure, plural } from "../../formats/message-text.ts";
import { Select } from "../../views/Select.tsx";
import { inWords, someOf } from "../../views/short-text.ts";
import { tip } from "../../views/Tooltip.tsx";
import { useSize } from "../../views/use-size.ts";
import { pick } from "../state/solving.ts";
import { Button } from "../ui/Button.tsx";

const MARGIN = { top: 36, right: 24, bottom: 40 };
/** Keeps points off the axes. */
const INSET = 12;

const keyOf = (plan: FrontPlan): string => plan.penalties.join();

/** The plans that no other beats on every objective, by two of the objectives. */
export function FrontPlot({ front, picked }: { front: FrontData; picked?: FrontPlan }): ReactNode {
  const holder = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(holder);
  const names = front.objectives.map((rules) => someOf(rules.map(inWords), 1));
  const [chosen, setChosen] = useState<number[]>();
  const varies = (at: number): boolean => new Set(front.plans.map(({ penalties }) => penalties[at])).size > 2;
  // An objective on which the plans hardly differ makes a dull axis.
  const [across, up] = chosen ?? [...names.keys()].sort((a, b) => Number(varies(b)) - Number(varies(a)));
  const isPicked = (plan: FrontPlan): boolean => picked !== undefined && keyOf(plan) === keyOf(picked);
  const outdone = picked !== undefined && !front.plans.some(isPicked);
  const plans = outdone ? [...front.plans, picked] : front.plans;
  const domain = (objective: number): number[] => extent(plans, ({ penalties }) => penalties[objective]) as number[];
  const y = scaleLinear(domain(up), [height - MARGIN.bottom - INSET, MARGIN.top]);
  const yTicks = y.ticks(3).filter(Number.isInteger);
  const left = 24 + 7 * Math.max(1, ...yTicks.map((tick) => figure(tick).length));
  const x = scaleLinear(domain(across), [left + INSET, width - MARGIN.right]);
  const placeOf = ({ penalties }: FrontPlan): [number, number] => [x(penalties[across]), y(penalties[up])];
  const options = names.map((label, at) => ({ value: String(at), label }));
  const floor = height - MARGIN.bottom;

  return (
    <div className="flex flex-col md:flex-row">
      <div ref={holder} className="relative h-56 min-w-0 md:flex-1">
        {width > 0 && (
          <svg aria-hidden="true" className="absolute inset-0 size-full fill-muted text-2xs tabular-nums">
            {yTicks.map((tick) => (
              <g key={tick} transform={`translate(0 ${y(tick)})`}>
                <line x1={left} x2={width - MARGIN.right} className="stroke-line" />
                <text x={left - 8} dy="0.32em" textAnchor="end">
                  {figure(tick)}
                </text>
              </g>
            ))}
            {x
              .ticks(Math.max(2, width / 110))
              .filter(Number.isInteger)
              .map((tick) => (
                <g key={tick} transform={`translate(${x(tick)} 0)`}>
                  <line y1={MARGIN.top} y2={floor} className="stroke-line" />
                  <text y={floor + 13} textAnchor="middle">
                    {figure(tick)}
                  </text>
                </g>
              ))}
            <g className="fill-ink font-medium">
              <text x={16} y={20}>
                ↑ {names[up]}
              </text>
              <text x={width - MARGIN.right} y={height - 10} textAnchor="end">
                {names[across]} →
              </text>
            </g>
            {names.length === 2 && (
              <path
                d={line().curve(curveStepAfter)(front.plans.map(placeOf).sort(([a], [b]) => a - b)) ?? ""}
                className="fill-none stroke-accent opacity-40"
              />
            )}
          </svg>
        )}
        {width > 0 &&
          plans.map((plan) => {
            const [left, top] = placeOf(plan);
            const costs = names.map((name, at) => `${name}: ${figure(plan.penalties[at])}`);
            return (
              <button
                key={keyOf(plan)}
                type="button"
                aria-label={`Show the plan with ${costs.join(", ")}`}
                aria-pressed={isPicked(plan)}
                onClick={() => pick(plan)}
                style={{ left, top }}
                className="group -translate-1/2 absolute grid size-4 place-items-center rounded-full aria-pressed:z-10 aria-pressed:ring-2 aria-pressed:ring-ink"
                {...tip(isPicked(plan) ? "This plan is on screen" : "Click to show this plan", ...costs)}
              >
                <span className="size-2.5 rounded-full border border-surface bg-accent group-hover:scale-125" />
              </button>
            );
          })}
      </div>
      <div className="shrink-0 space-y-2 px-4 pb-3 text-xs md:w-64 md:pt-3 md:pl-0">
        <p className="text-muted">
          {plural(front.plans.length, "plan")} that no other beats on every objective. Lower and further left is better.{" "}
          {outdone ? "The one on screen has left the front." : "Click one to see it."}
        </p>
        {names.length > 2 &&
          ["Across", "Up"].map((axis, at) => (
            <div key={axis} className="grid grid-cols-[3rem_1fr] items-center">
              {axis}
              <Select
                label={axis}
                value={String([across, up][at])}
                options={options}
                onChange={(value) => setChosen([across, up].with(at, Number(value)))}
              />
            </div>
          ))}
        {picked && <Button onClick={() => pick(undefined)}>Show the best score</Button>}
      </div>
    </div>
  );
}
