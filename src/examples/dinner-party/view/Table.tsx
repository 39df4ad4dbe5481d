import type { PointerEvent, ReactNode } from "react";
import { plural } from "../../../formats/message-text.ts";
import { type Marks, thingsIn } from "../../../views/marks.ts";
import { tint } from "../../../views/palette.ts";
import { type TipLines, tip, tipText } from "../../../views/Tooltip.tsx";
import type { Labeller } from "../../../views/use-labels.ts";
import type { Size } from "../../../views/use-size.ts";
import { guestName, titleOf } from "../labels.ts";
import { type Guest, PROFESSIONS, type Profession, sharedHobby } from "../problem.ts";
import { inOrder, pairFaults, type Seating, shortages } from "./faults.ts";
import { FAULT_SIGN, HOBBY_SIGNS, SIGN_SIZE } from "./hobby-drawing.ts";

const [seatAt, guestAt] = ["seats", "guests"].map(thingsIn);
const SHAPES = { F: "rounded-full", M: "rounded-[24%]" };

export const colorOf = (profession: Profession): string => tint(PROFESSIONS.indexOf(profession));
export const guestTip = (guest: Guest): TipLines => [
  guestName(guest),
  `${titleOf(guest.profession)} (${guest.kind}) · ${guest.gender === "F" ? "woman" : "man"}`,
  `Likes ${guest.hobbies.join(", ")}`,
];

function pairTip(guest: Guest, next: Guest): TipLines {
  const hobby = sharedHobby(guest, next);
  const faults = pairFaults(guest, next).map((fault) => `✕ ${fault}`);
  return [`${guestName(guest)} and ${guestName(next)}`, hobby && `Both like ${hobby}`, ...faults];
}

interface Props {
  readonly number: number;
  readonly seating: Seating;
  readonly size: number;
  readonly marks: Marks;
  readonly shorten: Labeller;
  /** By seat of the whole party. */
  readonly guestOf: Int32Array;
  /** The column of its first seat in its row of tables. */
  readonly firstColumn: number;
}

export function Table({ number, seating, size, marks, guestOf, firstColumn, shorten }: Props): ReactNode {
  const { length } = seating;
  const seatWidth = Math.min(0.18, 2.16 / length);
  const signWidth = 0.4 * seatWidth;
  /** A box of this width, whose middle is `radius` from the table's in the direction of a seat. */
  const around = (seat: number, radius: number, width: number): Size & { left: number; top: number } => ({
    left: size * (0.5 + radius * Math.sin((2 * Math.PI * seat) / length) - width / 2),
    top: size * (0.5 - radius * Math.cos((2 * Math.PI * seat) / length) - width / 2),
    width: size * width,
    height: size * width,
  });
  const isEmpty = !seating.some(Boolean);
  const missing = isEmpty ? [] : shortages(seating);

  const scale = (size * signWidth) / SIGN_SIZE;
  let [hobbySigns, faultSigns] = ["", ""];
  for (const [seat, guest] of seating.entries()) {
    const next = seating[(seat + 1) % length];
    if (!guest || !next) continue;
    const hobby = sharedHobby(guest, next);
    const { left, top } = around(seat + 0.5, 0.225, signWidth);
    const corner = `M${(left / scale).toFixed(1)} ${(top / scale).toFixed(1)}`;
    if (hobby && pairFaults(guest, next).length === 0) hobbySigns += corner + HOBBY_SIGNS[hobby];
    else faultSigns += corner + FAULT_SIGN;
  }

  /** Along the cloth's edge the tip is about two neighbours, and in its middle about the table. */
  function describe({ currentTarget, clientX, clientY }: PointerEvent<HTMLElement>): void {
    const { left, top, width } = currentTarget.getBoundingClientRect();
    const [x, y] = [(clientX - left) / width - 0.5, (clientY - top) / width - 0.5];
    const seat = Math.floor(length * (1 + Math.atan2(x, -y) / (2 * Math.PI))) % length;
    const [guest, next] = [seating[seat], seating[(seat + 1) % length]];
    currentTarget.dataset.tip = tipText(
      guest && next && Math.hypot(x, y) > 0.3
        ? pairTip(guest, next)
        : [`Table ${number}`, ...missing.map((fault) => `✕ ${fault}`), inOrder(seating) && "Breaks no rule"],
    );
  }

  return (
    <div className="relative" style={{ width: size, height: size }}>
      <div
        className={`absolute flex flex-col items-center justify-center rounded-full text-xs ${missing.length > 0 ? "breach" : "bg-accent-soft"}`}
        style={around(0, 0, 0.56)}
        onPointerMove={describe}
        onPointerDown={describe}
      >
        <span className="font-semibold">{size > 200 || isEmpty ? `Table ${number}` : number}</span>
        {isEmpty && <span className="text-2xs text-muted">{plural(length, "free seat")}</span>}
        {missing.length > 0 && <span className="text-2xs">Poor mix</span>}
      </div>
      <svg
        aria-hidden="true"
        fillRule="evenodd"
        viewBox={`0 0 ${size / scale} ${size / scale}`}
        className="pointer-events-none absolute size-full"
      >
        <path d={hobbySigns} className="fill-muted" />
        <path d={faultSigns} className="fill-bad" />
      </svg>
      {seating.map((guest, seat) => {
        const index = (number - 1) * length + seat;
        return (
          <span
            // biome-ignore lint/suspicious/noArrayIndexKey: a seat is its position.
            key={seat}
            className={`absolute flex items-center justify-center whitespace-pre text-center font-medium text-2xs leading-3 tracking-tight [--pin-inset:-2px] ${guest ? `gentle:transition-colors ${SHAPES[guest.gender]}` : "rounded-full border border-line-strong bg-sunken"}`}
            style={{ ...around(seat, 0.395, seatWidth), backgroundColor: guest && colorOf(guest.profession) }}
            data-column={firstColumn + seat}
            {...marks.of(seatAt(index), { related: [guestAt(guestOf[index])] })}
            {...tip(...(guest ? guestTip(guest) : ["An empty seat"]))}
          >
            {guest && shorten(guestName(guest), size * seatWidth + 2, 2)}
          </span>
        );
      })}
    </div>
  );
}
