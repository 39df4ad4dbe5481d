import type { FloatCells, Trail } from "./trail.ts";

// A number is held as digits to the base of a million, the lowest first, with three of them after the point. Each is a
// whole number, so adding is exact and its order does not matter. Carrying waits until a total is read.
const BASE = 1e6;
const POINT = 3;
const WIDTH = 8;
/** Room for a product of two numbers, times a count. */
const WIDEST = 2 * WIDTH + 2;
const POWERS = Float64Array.from({ length: 6 * WIDEST }, (_, power) => Number(`1e${power}`));

/** No number from this size on can be added up. */
export const LARGEST_TERM = 1e24;

/** The power of ten that gives a positive number 15 digits before the point, up to `most`. */
function placesFor(size: number, most: number): number {
  let places = 0;
  while (places < most && size * POWERS[places + 1] < 1e15) places++;
  return places;
}

/** Writes the decimal that a number stands for: 0.1 is one tenth, and not the binary fraction nearest to it. */
function split(size: number, digits: Float64Array): void {
  let whole = Math.floor(size);
  const fraction = size - whole;
  digits.fill(0);
  if (fraction > 0) splitFraction(size, whole, fraction, digits);
  for (let at = POINT; whole > 0; at++) {
    digits[at] = whole % BASE;
    whole = Math.round((whole - digits[at]) / BASE);
  }
}

function splitFraction(size: number, whole: number, fraction: number, digits: Float64Array): void {
  for (let places = 1; places <= 6; places++) {
    const part = Math.round(fraction * POWERS[places]);
    const units = whole * POWERS[places] + part;
    if (units <= Number.MAX_SAFE_INTEGER && units / POWERS[places] !== size) continue;
    digits[POINT - 1] = part * POWERS[6 - places];
    return;
  }
  const places = placesFor(size, 6 * POINT);
  const part = Math.round(fraction * POWERS[places]);
  const short = (whole * POWERS[places] + part) / POWERS[places] === size;
  // The fraction is `rest` over `unit`. One that no short decimal stands for, such as a third, is taken as it is.
  let [rest, unit] = short ? [part, POWERS[places]] : [fraction, 1];
  for (let at = POINT - 1; at >= 0; at--) {
    if (unit >= BASE) unit /= BASE;
    else rest *= BASE;
    digits[at] = Math.floor(rest / unit);
    rest -= digits[at] * unit;
  }
}

/** Leaves every digit from 0 up to the base, and returns the sign of the whole. */
function carry(digits: Float64Array): number {
  let over = 0;
  for (let at = 0; at < digits.length; at++) {
    const total = digits[at] + over;
    over = total >= 0 && total < BASE ? 0 : Math.floor(total / BASE);
    digits[at] = total - over * BASE;
  }
  if (over === 0) return 1;
  for (let at = 0; at < digits.length; at++) digits[at] = -digits[at];
  digits[digits.length - 1] -= over * BASE;
  return -carry(digits);
}

function addSquare(digits: Float64Array, factor: number, into: Float64Array): void {
  for (let a = 0; a < WIDTH; a++) {
    if (digits[a] !== 0) for (let b = 0; b < WIDTH; b++) into[a + b] += factor * digits[a] * digits[b];
  }
}

/** The number nearest to some digits, `point` of which stand after the point. */
function numberFrom(digits: Float64Array, point: number): number {
  const sign = carry(digits);
  let top = digits.length - 1;
  while (top >= 0 && digits[top] === 0) top--;
  if (top < 0) return 0;
  let bottom = 0;
  while (bottom < point && digits[bottom] === 0) bottom++;
  let zeros = 0;
  while (bottom < point && digits[bottom] % POWERS[zeros + 1] === 0) zeros++;
  let units = 0;
  for (let at = top; at > bottom; at--) units = units * BASE + digits[at];
  units = units * POWERS[6 - zeros] + digits[bottom] / POWERS[zeros];
  const places = 6 * (point - bottom) - zeros;
  // Both are exact, so the division rounds once.
  if (units <= Number.MAX_SAFE_INTEGER && places <= 22) return (sign * units) / POWERS[places];
  if (places <= 12) {
    const text = Array.from(digits.subarray(0, top + 1), (digit) => String(digit).padStart(6, "0")).reverse();
    return sign * Number(`${text.join("")}e-${6 * point}`);
  }
  // So many digits come from terms that were rounded themselves. Three thirds should still make one.
  const near = units / POWERS[places];
  const scale = POWERS[placesFor(near, 22)];
  const short = Math.round(near * scale) / scale;
  return sign * (Math.abs(short - near) <= near * 2 * Number.EPSILON ? short : near);
}

/** The digits of many totals. A digit gets its array when a term first has it. */
class Digits {
  readonly whole: FloatCells;
  private readonly columns: (FloatCells | undefined)[] = new Array(WIDEST).fill(undefined);

  constructor(
    private readonly trail: Trail,
    private readonly size: number,
    point: number,
  ) {
    this.whole = trail.floats(size);
    this.columns[point] = this.whole;
  }

  add(cell: number, digits: Float64Array, sign: number): void {
    for (let at = 0; at < digits.length; at++) {
      if (digits[at] === 0) continue;
      this.columns[at] ??= this.trail.floats(this.size);
      const column = this.columns[at] as FloatCells;
      column.set(cell, column.data[cell] + sign * digits[at]);
    }
  }

  read(cell: number, into: Float64Array): Float64Array {
    for (let at = 0; at < into.length; at++) into[at] = this.columns[at]?.data[cell] ?? 0;
    return into;
  }
}

const term = new Float64Array(WIDTH);
const product = new Float64Array(WIDEST);

/** Sums that are exact for decimal terms, in whatever order they come and go. */
export class ExactSums {
  /** While only small whole numbers have come, these are the sums. Such terms may be added here directly. */
  readonly whole: FloatCells;
  plain = true;
  protected readonly sums: Digits;

  constructor(trail: Trail, size: number) {
    this.sums = new Digits(trail, size, POINT);
    this.whole = this.sums.whole;
  }

  /** With a sign of -1, it takes the term out. */
  add(cell: number, value: number, sign: number): void {
    this.plain = false;
    split(Math.abs(value), term);
    this.sums.add(cell, term, value < 0 ? -sign : sign);
  }

  at(cell: number): number {
    return numberFrom(this.sums.read(cell, term), POINT);
  }
}

/** Also has the sums of the squares. */
export class ExactSquares extends ExactSums {
  readonly wholeSquares: FloatCells;
  private readonly squares: Digits;

  constructor(trail: Trail, size: number) {
    super(trail, size);
    this.squares = new Digits(trail, size, 2 * POINT);
    this.wholeSquares = this.squares.whole;
  }

  override add(cell: number, value: number, sign: number): void {
    super.add(cell, value, sign);
    addSquare(term, 1, product.fill(0));
    carry(product);
    this.squares.add(cell, product, sign);
  }

  /** The squared differences between each two of `count` terms, added up. */
  unfairness(cell: number, count: number): number {
    carry(this.squares.read(cell, product));
    for (let at = 0; at < WIDEST; at++) product[at] *= count;
    carry(this.sums.read(cell, term));
    addSquare(term, -1, product);
    return numberFrom(product, 2 * POINT);
  }
}
