import { range, sum } from "d3-array";
import { ChessKnight, FlagTriangleRight, type LucideIcon, Motorbike, Spade, Volleyball, X } from "lucide-react";
import type { CSSProperties, ReactNode } from "react";
import { figure, plural } from "../../formats/words.ts";
import { assign } from "../../views/drag/moves.ts";
import { type Marks, thingsIn, useMarks } from "../../views/marks.ts";
import { tint } from "../../views/palette.ts";
import { type TipLines, tip } from "../../views/Tooltip.tsx";
import { Waiting } from "../../views/Tray.tsx";
import { ViewFrame } from "../../views/ViewFrame.tsx";
import { VirtualList } from "../../views/VirtualList.tsx";
import type { About, ViewProps } from "../../views/view.ts";
import { inWords } from "../../views/words.ts";
import {
  type Guest,
  HOBBIES,
  type Hobby,
  type Party,
  PROFESSIONS,
  type Profession,
  sharedHobby,
  shortage,
} from "./problem.ts";
import { GUEST, seatSpots } from "./seat-spots.ts";
import { guestName } from "./words.ts";

export const about: About = {
  problem: [
    "A host has round tables, and as many guests as seats.",
    "The solver chooses who sits where.",
    "Women and men must alternate, and every two neighbours must share a hobby.",
    "Each table must have two politicians, doctors, sports stars, programmers, socialites and teachers.",
    "The two must differ in kind, such as a surgeon and a cardiologist, except for the socialites and the teachers.",
  ],
  credits: "Manners 2009, a puzzle from the examples of Drools Planner, which also has the two public guest lists.",
};

const ICONS: Record<Hobby, LucideIcon> = {
  tennis: Volleyball,
  golf: FlagTriangleRight,
  motorcycles: Motorbike,
  chess: ChessKnight,
  poker: Spade,
};
const [seatAt, guestAt] = ["seats", "guests"].map(thingsIn);
const SHAPES = { F: "rounded-full", M: "rounded-[18%]" };

const titleOf = (profession: Profession): string => (profession === "Sports" ? "Sports star" : profession);
const colorOf = (profession: Profession): string => tint(PROFESSIONS.indexOf(profession));
const describe = (guest: Guest): TipLines => [
  guestName(guest),
  `${titleOf(guest.profession)} (${guest.kind}) · ${guest.gender === "F" ? "woman" : "man"}`,
  `Likes ${guest.hobbies.join(", ")}`,
];

type Seating = readonly (Guest | undefined)[];

function pairFaults(a: Guest | undefined, b: Guest | undefined): string[] {
  if (!a || !b) return [];
  const faults = [
    a.gender === b.gender && `Both ${a.gender === "F" ? "women" : "men"}`,
    !sharedHobby(a, b) && "No hobby in common",
  ];
  return faults.filter((fault) => fault !== false);
}

function shortages(table: Seating): string[] {
  return PROFESSIONS.flatMap((profession) => {
    const kinds = table.flatMap((guest) => (guest?.profession === profession ? guest.kind : []));
    const short = shortage(profession, kinds.length, new Set(kinds).size);
    const title = titleOf(profession).toLowerCase();
    if (short === 0) return [];
    return kinds.length > 1 ? `Needs another kind of ${title}` : `Needs ${plural(short, `more ${title}`)}`;
  });
}

const inOrder = (table: Seating): boolean =>
  table.every((guest, at) => guest && pairFaults(guest, table[(at + 1) % table.length]).length === 0) &&
  shortages(table).length === 0;

export function View({ problem, snapshot }: ViewProps<Party>): ReactNode {
  const { guests, seatsPerTable } = problem;
  const marks = useMarks();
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
        ...HOBBIES.map((hobby) => {
          const Icon = ICONS[hobby];
          return { label: inWords(hobby), sign: <Icon aria-hidden className="size-3.5" /> };
        }),
        { label: "Breaks a rule", mark: "breach" },
      ]}
    >
      <Waiting
        title={`${plural(waiting.length, "guest")} waiting for a seat`}
        list="guests"
        items={waiting}
        chip={(index) => ({
          content: guests[index].profession.slice(0, 2),
          color: colorOf(guests[index].profession),
          className: `h-6! w-6 ${SHAPES[guests[index].gender]}`,
          tip: describe(guests[index]),
        })}
      />
      <VirtualList label="Tables">
        {({ width, height }) => {
          const room = width - 24;
          // As large as lets all the tables fit, but never too small to read.
          const sizeAt = (across: number): number =>
            Math.min(room / across, height / Math.ceil(tables.length / across), 360);
          const smallest = Math.min(room, Math.max(160, 13.5 * seatsPerTable));
          const across = range(1, Math.floor(room / smallest) + 1).reduce(
            (best, next) => (next <= tables.length && Math.max(smallest, sizeAt(next)) >= sizeAt(best) ? next : best),
            1,
          );
          const size = Math.floor(Math.max(smallest, sizeAt(across)));
          const count = Math.ceil(tables.length / across);
          return {
            count,
            height: Math.max(size, Math.floor(height / count)),
            spots: seatSpots(problem, snapshot, across * seatsPerTable, describe),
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
                    {...{ size, marks, guestOf }}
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

interface TableProps {
  readonly number: number;
  readonly seating: Seating;
  readonly size: number;
  readonly marks: Marks;
  /** By seat of the whole party. */
  readonly guestOf: Int32Array;
  /** The column of its first seat in its row of tables. */
  readonly firstColumn: number;
}

function Table({ number, seating, size, marks, guestOf, firstColumn }: TableProps): ReactNode {
  const { length } = seating;
  const seatWidth = Math.min(0.15, 1.8 / length);
  /** A box of this width, whose middle is `radius` from the table's in the direction of a seat. */
  const around = (seat: number, radius: number, width: number): CSSProperties => ({
    left: size * (0.5 + radius * Math.sin((2 * Math.PI * seat) / length) - width / 2),
    top: size * (0.5 - radius * Math.cos((2 * Math.PI * seat) / length) - width / 2),
    width: size * width,
    height: size * width,
  });
  const missing = seating.some(Boolean) ? shortages(seating) : [];
  return (
    <div className="relative" style={{ width: size, height: size }}>
      <div
        className={`absolute flex flex-col items-center justify-center rounded-full bg-sunken text-xs ${missing.length > 0 ? "breach" : ""}`}
        style={around(0, 0, 0.59)}
        {...tip(`Table ${number}`, ...missing.map((fault) => `✕ ${fault}`), inOrder(seating) && "Breaks no rule")}
      >
        <span className="font-semibold">{size > 200 ? `Table ${number}` : number}</span>
        {missing.length > 0 && <span className="text-2xs">Poor mix</span>}
      </div>
      {seating.map((guest, seat) => {
        const next = seating[(seat + 1) % length];
        if (!guest || !next) return null;
        const faults = pairFaults(guest, next);
        const hobby = sharedHobby(guest, next);
        const Icon = hobby && faults.length === 0 ? ICONS[hobby] : X;
        return (
          <span
            // biome-ignore lint/suspicious/noArrayIndexKey: a pair of neighbours is its position.
            key={seat}
            className={`absolute rounded-full p-px ${faults.length > 0 ? "bg-bad text-surface" : "text-muted"}`}
            style={around(seat + 0.5, 0.235, 0.6 * seatWidth)}
            {...tip(
              `${guestName(guest)} and ${guestName(next)}`,
              hobby && `Both like ${hobby}`,
              ...faults.map((fault) => `✕ ${fault}`),
            )}
          >
            <Icon aria-hidden className="size-full" />
          </span>
        );
      })}
      {seating.map((guest, seat) => {
        const index = (number - 1) * length + seat;
        return (
          <span
            // biome-ignore lint/suspicious/noArrayIndexKey: a seat is its position, and a new guest appears on it.
            key={`${seat}/${guest?.number}`}
            className={`absolute flex items-center justify-center font-medium text-2xs [--pin-inset:-2px] ${guest ? `gentle:fade-in ${SHAPES[guest.gender]}` : "rounded-full border border-line-strong border-dashed"}`}
            style={{ ...around(seat, 0.385, seatWidth), backgroundColor: guest && colorOf(guest.profession) }}
            data-column={firstColumn + seat}
            {...marks.of(seatAt(index), { related: [guestAt(guestOf[index])] })}
            {...tip(...(guest ? describe(guest) : ["An empty seat"]))}
          >
            {guest?.profession.slice(0, 2)}
          </span>
        );
      })}
    </div>
  );
}
