import { range, sum } from "d3-array";
import { type ReactNode, useMemo } from "react";
import { figure, plural } from "../../../formats/message-text.ts";
import { assign } from "../../../views/drag/moves.ts";
import { useMarks } from "../../../views/marks.ts";
import { inWords } from "../../../views/short-text.ts";
import { Waiting } from "../../../views/Tray.tsx";
import { useLabels } from "../../../views/use-labels.ts";
import { ViewFrame } from "../../../views/ViewFrame.tsx";
import { VirtualList } from "../../../views/VirtualList.tsx";
import type { ViewProps } from "../../../views/view.ts";
import { guestName, titleOf } from "../labels.ts";
import { type Guest, HOBBIES, type Party, PROFESSIONS } from "../problem.ts";
import { inOrder } from "./faults.ts";
import { HOBBY_SIGNS } from "./hobby-drawing.ts";
import { GUEST, seatSpots } from "./seat-spots.ts";
import { colorOf, guestTip, Table } from "./Table.tsx";

export function View({ problem, snapshot }: ViewProps<Party>): ReactNode {
  const { guests, seatsPerTable } = problem;
  const marks = useMarks();
  const shorten = useLabels(useMemo(() => guests.map(guestName), [guests]));
  const guestOf = snapshot.values[GUEST];
  const seats = Array.from(guestOf, (guest): Guest | undefined => guests[guest]);
  const tables = range(problem.tables).map((table) => seats.slice(table * seatsPerTable, (table + 1) * seatsPerTable));
  const seated = new Set(seats);
  const waiting = range(guests.length).filter((guest) => !seated.has(guests[guest]));
  const settled = sum(tables, (table) => Number(inOrder(table)));

  return (
    <ViewFrame
      cargo={({ list, index }) => {
        const guest = list === "seats" ? seats[index] : guests[index];
        return (
          guest && { name: guestName(guest), out: list === "seats" ? assign(snapshot, index, { [GUEST]: -1 }) : [] }
        );
      }}
      hint="Drag to swap"
      summary={`${figure(guests.length - waiting.length)} of ${plural(guests.length, "guest")} seated, ${figure(settled)} of ${plural(tables.length, "table")} in order`}
      legend={[
        ...PROFESSIONS.map((profession) => ({ label: titleOf(profession), color: colorOf(profession) })),
        { label: "Woman", mark: "dot", color: "var(--color-line-strong)" },
        { label: "Man", color: "var(--color-line-strong)" },
        ...HOBBIES.map((hobby) => ({
          label: inWords(hobby),
          sign: (
            <svg aria-hidden="true" viewBox="0 0 24 24" className="size-3.5 fill-muted">
              <path d={HOBBY_SIGNS[hobby]} fillRule="evenodd" />
            </svg>
          ),
        })),
        { label: "Breaks a must", mark: "breach" },
      ]}
    >
      <Waiting
        title={`${plural(waiting.length, "guest")} waiting for a seat`}
        list="guests"
        items={waiting}
        chip={(index) => ({
          content: guestName(guests[index]),
          color: colorOf(guests[index].profession),
          className: `max-w-40 px-2 ${guests[index].gender === "F" ? "rounded-full" : "rounded-sm"}`,
          tip: guestTip(guests[index]),
        })}
      />
      <VirtualList label="Tables">
        {({ width, height }) => {
          const room = width - 24;
          // As large as lets all the tables fit, but never too small to read.
          const sizeAt = (across: number): number =>
            Math.min(room / across, height / Math.ceil(tables.length / across), 360);
          const smallest = Math.min(room, Math.max(228, 19 * seatsPerTable));
          const most = range(1, Math.floor(room / smallest) + 1).reduce(
            (best, next) => (next <= tables.length && Math.max(smallest, sizeAt(next)) >= sizeAt(best) ? next : best),
            1,
          );
          const count = Math.ceil(tables.length / most);
          const across = Math.ceil(tables.length / count);
          const size = Math.floor(Math.max(smallest, sizeAt(across)));
          return {
            count,
            height: Math.max(size, Math.floor(height / count)),
            spots: seatSpots(problem, snapshot, across * seatsPerTable, guestTip),
            row: (row) => (
              <div
                className="grid h-full place-items-center px-3"
                style={{ gridTemplateColumns: `repeat(${across}, 1fr)` }}
              >
                {range(row * across, Math.min(tables.length, (row + 1) * across)).map((table) => (
                  <Table
                    key={table}
                    number={table + 1}
                    seating={tables[table]}
                    firstColumn={(table % across) * seatsPerTable}
                    {...{ size, marks, guestOf, shorten }}
                  />
                ))}
              </div>
            ),
          };
        }}
      </VirtualList>
    </ViewFrame>
  );
}
