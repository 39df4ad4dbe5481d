import { group, sort, sum } from "d3-array";
import { type ReactNode, useMemo, useState } from "react";
import type { Ref } from "../../../engine/index.ts";
import { figure, plural } from "../../../formats/words.ts";
import { assign } from "../../../views/drag/moves.ts";
import { firstSpot } from "../../../views/drag/surface.ts";
import type { ListSpots } from "../../../views/list-surface.ts";
import { type Look, thingsIn, useMarks } from "../../../views/marks.ts";
import { tint } from "../../../views/palette.ts";
import { Segmented } from "../../../views/Segmented.tsx";
import type { TipLines } from "../../../views/Tooltip.tsx";
import { type Chip, Shelf, Waiting } from "../../../views/Tray.tsx";
import { ViewFrame } from "../../../views/ViewFrame.tsx";
import { VirtualList } from "../../../views/VirtualList.tsx";
import type { ViewProps } from "../../../views/view.ts";
import { someOf } from "../../../views/words.ts";
import type { Cluster, Machine, Process } from "../problem.ts";
import { Cells, Heading, heat, Label, Moves } from "./HeatMap.tsx";
import { overloadOf, type Usage, usageOf } from "./usage.ts";

const MACHINE = "processes.machine";
const [machineAt, processAt, serviceAt] = ["machines", "processes", "services"].map(thingsIn);

const ROW_HEIGHT = 26;
/** Narrower cells show no figure. */
const LEGIBLE_WIDTH = 30;

export function View({ problem, snapshot }: ViewProps<Cluster>): ReactNode {
  const { resources, machines, processes } = problem;
  const [order, setOrder] = useState<"listed" | "overload">("listed");
  const hosts = snapshot.values[MACHINE];
  const before = useMemo(
    () =>
      usageOf(
        problem,
        Int32Array.from(problem.processes, ({ initial }) => initial.index),
      ),
    [problem],
  );
  const after = useMemo(() => usageOf(problem, hosts), [problem, hosts]);
  // By the initial overload, so that rows stay put while the solver runs.
  const rows = useMemo(
    () => (order === "listed" ? machines : sort(machines, (machine) => -overloadOf(machine, before))),
    [order, machines, before],
  );
  const overloaded = (usage: Usage): number => sum(machines, (machine) => Number(overloadOf(machine, usage) > 0));
  const state = `${figure(overloaded(after))} of ${plural(machines.length, "machine")} overloaded`;

  const marks = useMarks();
  // A row answers for those of its processes that have a mark.
  const marked = useMemo(() => {
    const selected = marks.selectedIn("processes") ?? -1;
    return group([...marks.litIn("processes"), ...marks.pinnedIn("processes"), selected], (process) => hosts[process]);
  }, [marks, hosts]);
  const lookOf = ({ index }: Machine): Look =>
    marks.look([machineAt(index), ...(marked.get(index) ?? []).map(processAt)]);
  const hostOf = ({ list, index }: Ref): Machine | undefined => {
    if (list === "services") return machines[hosts[processes.findIndex(({ service }) => service.index === index)]];
    return machines[list === "machines" ? index : list === "processes" ? hosts[index] : -1];
  };
  const on = (machine: number): number[] => {
    const found: number[] = [];
    for (let at = hosts.indexOf(machine); at >= 0; at = hosts.indexOf(machine, at + 1)) found.push(at);
    return found;
  };
  const opened = marks.selected && hostOf(marks.selected);
  const [running, waiting] = [opened ? on(opened.index) : [], on(-1)];
  const chip = (index: number): Chip => ({
    content: processes[index].name,
    color: hosts[index] === processes[index].initial.index ? undefined : tint(2),
    tip: describeProcess(problem, processes[index]),
    related: [serviceAt(processes[index].service.index)],
    within: [machineAt(hosts[index])],
  });
  const spots: ListSpots = {
    contents({ row, column }) {
      if (column !== 0 || !(row in rows)) return undefined;
      const { index, name } = rows[row];
      const own = on(index);
      const words = `${name}, ${plural(own.length, "process", "processes")}${overloadOf(rows[row], after) > 0 ? ", overloaded" : ""}`;
      return { things: [machineAt(index), ...own.map(processAt)], words };
    },
    find: (things) =>
      firstSpot(things, (thing) => {
        const machine = hostOf(thing);
        return machine && { row: rows.indexOf(machine), column: 0 };
      }),
    drop: ({ index }, { row }) =>
      rows[row] && {
        words: `To ${rows[row].name}`,
        placements: assign(snapshot, index, { [MACHINE]: rows[row].index }),
      },
  };

  return (
    <ViewFrame
      cargo={({ list, index }) =>
        list === "processes"
          ? { name: processes[index].name, out: assign(snapshot, index, { [MACHINE]: -1 }) }
          : undefined
      }
      hint="Click a machine to move its processes"
      summary={
        after.moved === 0
          ? `${state}, nothing moved`
          : `${state} (${figure(overloaded(before))} before), ${figure(after.moved)} of ${plural(processes.length, "process", "processes")} moved`
      }
      controls={
        <Segmented
          label="Order of machines"
          value={order}
          onChange={setOrder}
          options={[
            { value: "listed", label: "As listed" },
            { value: "overload", label: "Most overloaded" },
          ]}
        />
      }
      legend={[
        { label: "Within safety capacity (up to 100%)", color: heat(1) },
        { label: "Overloaded", color: heat(1.3), mark: "flaw" },
        { label: "Over capacity", mark: "breach" },
      ]}
    >
      <Waiting
        title={`${plural(waiting.length, "process", "processes")} waiting for a machine`}
        list="processes"
        items={waiting}
        chip={chip}
      />
      <VirtualList label="Machines by resources, before and after">
        {({ width }) => {
          const narrow = width < 520;
          const [side, middle, gaps] = narrow ? [76, 48, 40] : [104, 72, 56];
          const legible = (width - side - middle - gaps) / 2 / resources.length >= LEGIBLE_WIDTH;
          const line = `grid items-stretch px-4 ${narrow ? "gap-x-1" : "gap-x-2"}`;
          const columns = { gridTemplateColumns: `${side}px minmax(0, 1fr) ${middle}px minmax(0, 1fr)` };
          return {
            count: rows.length,
            height: ROW_HEIGHT,
            spots,
            minimumWidth: side + middle + gaps + 2 * 8 * resources.length,
            header: (
              <div className={`${line} pb-1 text-xs`} style={columns}>
                <span />
                <Heading title="Before" cluster={problem} legible={legible} />
                <span className="text-center font-semibold">Moved</span>
                <Heading title="After" cluster={problem} legible={legible} />
              </div>
            ),
            row: (index) => {
              const machine = rows[index];
              const shared = { cluster: problem, machine, legible };
              return (
                <div
                  className={`${line} h-full rounded-md py-px text-2xs tabular-nums [--pin-inset:6px]`}
                  style={columns}
                  data-column={0}
                  {...marks.of(machineAt(machine.index))}
                  data-look={lookOf(machine)}
                >
                  <Label machine={machine} conflict={after.conflicts.get(machine.index)} />
                  <Cells {...shared} usage={before} when="before" />
                  <Moves cluster={problem} machine={machine} usage={after} hosts={hosts} />
                  <Cells {...shared} usage={after} when="after" />
                </div>
              );
            },
          };
        }}
      </VirtualList>
      {opened && (
        <Shelf
          title={`${opened.name} runs ${plural(running.length, "process", "processes")}${after.arrivals[opened.index].length > 0 ? `, of which ${figure(after.arrivals[opened.index].length)} moved here` : ""}`}
          list="processes"
          items={running}
          chip={chip}
        />
      )}
    </ViewFrame>
  );
}

const describeProcess = ({ resources }: Cluster, { name, service, needs, initial }: Process): TipLines => [
  name,
  `Part of ${service.name}, first on ${initial.name}`,
  `Needs ${someOf(
    needs.map((need, at) => `${resources[at].name} ${figure(need)}`),
    4,
  )}`,
];
