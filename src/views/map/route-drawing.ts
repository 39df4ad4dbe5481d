import { extent, range } from "d3-array";
import { drawPin, drawRoundLook } from "../mark-drawing.ts";
import { routeColour } from "../palette.ts";
import type { Frame } from "../ZoomCanvas.tsx";
import type { Places } from "./places.ts";
import { pathOf, type Route } from "./route.ts";

/** Places are known by their positions. */
export interface RouteMarks {
  /** Routes that do not stand out are drawn faintly. */
  readonly faint: (route: Route) => boolean;
  /** The owner that is selected. */
  readonly chosen?: number;
  readonly lit: readonly number[];
  readonly selected?: number;
}

interface Scene {
  readonly places: Places;
  /** The places after so many are depots. */
  readonly stopCount: number;
  readonly routes: readonly Route[];
  readonly earlier: readonly Route[];
  readonly breaches: readonly number[];
  readonly labels: readonly string[];
  readonly marks: RouteMarks;
}

const MOST_NAMED = 70;
/** More rings, arrows or pins than this would hide the map. */
const MOST_MARKED = 400;
const FAINT = 0.2;
/** Stops show their numbers where each has this many square pixels to itself. */
const ROOM_FOR_NUMBER = 2000;
const BADGE = 8;

/** Returns how many places are in sight. */
export function drawRoutes(
  frame: Frame,
  { places, stopCount, routes, earlier, breaches, labels, marks }: Scene,
): number {
  const { context, palette, progress } = frame;
  const colourOf = ({ owner }: Route): string => palette.resolve(routeColour(owner));
  const count = places.x.length;
  const screen = project(places, frame);
  const radius = Math.max(0.5, Math.min(4, Math.sqrt((frame.width * frame.height) / (screen.inSight + 1)) / 14));
  // Lines of at most one device pixel take the canvas's fast path.
  const lineWidth = screen.inSight > 4000 ? 1 / context.getTransform().a : Math.max(1, radius * 0.55);
  const strength = (route: Route): number => (marks.faint(route) ? FAINT : 1);
  context.lineJoin = "round";
  context.lineWidth = lineWidth + Math.max(3, 2 * radius);
  for (const route of routes) {
    if (route.head > 0) drawLegs(frame, screen, pathOf({ ...route, end: -1 }, route.head), palette.ink, 0.22);
  }
  context.lineWidth = lineWidth;
  const draw = (route: Route, opacity: number): void =>
    drawLegs(frame, screen, pathOf(route), colourOf(route), opacity * strength(route));
  if (progress < 1) for (const route of earlier) draw(route, 1 - progress);
  for (const route of routes) draw(route, Math.min(1, 0.4 + progress));

  // A wide plan leaves much of a tall frame empty, and that is no room for numbers.
  const area = spreadOf(screen.x, frame.width) * spreadOf(screen.y, frame.height);
  const hasRoom = (shown: number): boolean => shown <= MOST_MARKED && area >= ROOM_FOR_NUMBER * shown;
  const isRoomy = hasRoom(screen.inSight);
  // In a crowd, only the route that is asked about has numbers.
  const isNumbered = ({ owner, stops }: Route): boolean =>
    isRoomy ||
    ((owner === marks.chosen || stops.includes(marks.selected ?? -1)) &&
      hasRoom(stops.filter((stop) => !screen.outside[stop]).length));
  const isLit = new Uint8Array(count);
  for (const place of marks.lit) isLit[place] = 1;
  const waiting = new Uint8Array(stopCount).fill(1);
  for (const route of routes) {
    const { stops } = route;
    for (let at = 0; at < stops.length; at++) waiting[stops[at]] = 0;
    context.globalAlpha = strength(route);
    if (radius > 1) drawDots(context, screen, stops, radius, colourOf(route));
    if (screen.inSight <= MOST_MARKED || isNumbered(route))
      drawArrows(context, screen, pathOf(route), Math.max(4, radius + 1), colourOf(route));
    context.globalAlpha = 1;
    if (marks.lit.length === 0) continue;
    const lit = Array.from(stops).filter((place) => isLit[place]);
    drawDots(context, screen, lit, Math.max(1, radius), colourOf(route));
  }
  context.globalAlpha = 1;
  const unvisited = range(stopCount).filter((place) => waiting[place]);
  drawDots(context, screen, unvisited, radius, palette.muted);
  for (const route of routes.filter(isNumbered).sort((a, b) => strength(a) - strength(b))) {
    context.globalAlpha = strength(route);
    drawNumbers(frame, screen, route.stops, colourOf(route));
  }
  context.globalAlpha = 1;
  const reach = isRoomy ? BADGE : radius;
  drawMarks(frame, screen, range(stopCount, count), breaches, reach);
  if (screen.inSight <= MOST_NAMED && isRoomy) drawNames(frame, screen, labels);
  drawLooks(frame, screen, routes, marks, reach);
  return screen.inSight;
}

/** How much of a frame's side the places cover, with the room that the outermost have around them. */
function spreadOf(positions: Iterable<number>, side: number): number {
  const [least = 0, most = side] = extent(positions);
  return Math.min(side, Math.min(side, most) - Math.max(0, least) + Math.sqrt(ROOM_FOR_NUMBER));
}

/** Each stop's turn on its route, in a ring of the route's colour. */
function drawNumbers({ context, palette }: Frame, { x, y, outside }: Screen, stops: Int32Array, colour: string): void {
  context.save();
  context.font = palette.font(9.5);
  context.textAlign = "center";
  context.textBaseline = "middle";
  context.lineWidth = 2;
  context.strokeStyle = colour;
  for (const [at, stop] of stops.entries()) {
    if (outside[stop]) continue;
    const turn = String(at + 1);
    const half = Math.max(BADGE, 2 + 3 * turn.length);
    context.beginPath();
    context.roundRect(x[stop] - half, y[stop] - BADGE, 2 * half, 2 * BADGE, BADGE);
    context.fillStyle = palette.surface;
    context.fill();
    context.stroke();
    context.fillStyle = palette.ink;
    context.fillText(turn, x[stop], y[stop] + 0.5);
  }
  context.restore();
}

/** An arrowhead halfway along each leg that has room for one. */
function drawArrows(
  context: CanvasRenderingContext2D,
  { x, y }: Screen,
  path: Int32Array,
  size: number,
  colour: string,
): void {
  context.fillStyle = colour;
  context.beginPath();
  for (let at = 1; at < path.length; at++) {
    const [from, to] = [path[at - 1], path[at]];
    const length = Math.hypot(x[to] - x[from], y[to] - y[from]);
    if (length < 7 * size) continue;
    const [across, down] = [(size * (x[to] - x[from])) / length, (size * (y[to] - y[from])) / length];
    const [left, top] = [(x[from] + x[to] - across) / 2, (y[from] + y[to] - down) / 2];
    context.moveTo(left + 1.5 * across, top + 1.5 * down);
    context.lineTo(left - 0.8 * down, top + 0.8 * across);
    context.lineTo(left + 0.8 * down, top - 0.8 * across);
  }
  context.fill();
}

function drawLooks(frame: Frame, screen: Screen, routes: readonly Route[], marks: RouteMarks, radius: number): void {
  const { x, y, outside } = screen;
  const lit = marks.lit.filter((place) => !outside[place]);
  for (const place of lit.slice(0, MOST_MARKED)) drawRoundLook(frame, "lit", x[place], y[place], radius + 2);
  const { selected } = marks;
  if (selected !== undefined) drawRoundLook(frame, "selected", x[selected], y[selected], radius + 1);
  for (const { stops, head } of routes) {
    // In a crowd, or among numbers, the band under the legs and a pin at its end have to do.
    for (let stop = screen.inSight > MOST_MARKED || radius >= BADGE ? Math.max(0, head - 1) : 0; stop < head; stop++) {
      drawPin(frame, x[stops[stop]], y[stops[stop]] - (radius < BADGE ? 1 : BADGE - 1), 13);
    }
  }
}

interface Screen {
  readonly x: Float32Array;
  readonly y: Float32Array;
  /** One bit for each edge of the canvas that a place lies beyond (Cohen and Sutherland). */
  readonly outside: Uint8Array;
  readonly inSight: number;
  readonly equator: number;
}

function project(places: Places, { left, top, scale, width, height }: Frame): Screen {
  const count = places.x.length;
  const [x, y, outside] = [new Float32Array(count), new Float32Array(count), new Uint8Array(count)];
  let inSight = 0;
  for (let place = 0; place < count; place++) {
    x[place] = left + places.x[place] * scale;
    y[place] = top + places.y[place] * scale;
    outside[place] = (x[place] < 0 ? 1 : x[place] > width ? 2 : 0) | (y[place] < 0 ? 4 : y[place] > height ? 8 : 0);
    if (!outside[place]) inSight++;
  }
  return { x, y, outside, inSight, equator: (places.equator ?? Number.POSITIVE_INFINITY) * scale };
}

function drawLegs(
  { context }: Frame,
  { x, y, outside, equator }: Screen,
  stops: ArrayLike<number>,
  color: string,
  opacity: number,
): void {
  if (stops.length < 2) return;
  context.globalAlpha = opacity;
  context.strokeStyle = color;
  context.beginPath();
  let pen = stops[0];
  context.moveTo(x[pen], y[pen]);
  for (let at = 0; at < stops.length; at++) {
    const to = stops[at];
    if (Math.abs(x[to] - x[pen]) + Math.abs(y[to] - y[pen]) < 1) continue;
    if (Math.abs(x[to] - x[pen]) > equator / 2) {
      // The short way leaves the map at one side and comes back at the other.
      const half = (x[to] - x[pen] - Math.sign(x[to] - x[pen]) * equator) / 2;
      context.lineTo(x[pen] + half, (y[pen] + y[to]) / 2);
      context.moveTo(x[to] - half, (y[pen] + y[to]) / 2);
    }
    if (outside[pen] & outside[to]) context.moveTo(x[to], y[to]);
    else context.lineTo(x[to], y[to]);
    pen = to;
  }
  context.stroke();
}

function drawDots(
  context: CanvasRenderingContext2D,
  screen: Screen,
  places: ArrayLike<number>,
  radius: number,
  color: string,
): void {
  const { x, y, outside } = screen;
  context.fillStyle = color;
  for (let at = 0; at < places.length; at++) {
    const place = places[at];
    if (outside[place]) continue;
    if (radius <= 1) context.fillRect(x[place] - radius, y[place] - radius, 2 * radius, 2 * radius);
    else {
      context.beginPath();
      context.arc(x[place], y[place], radius, 0, 2 * Math.PI);
      context.fill();
    }
  }
}

function drawMarks(
  { context, palette }: Frame,
  { x, y }: Screen,
  depots: readonly number[],
  breaches: readonly number[],
  radius: number,
): void {
  context.lineWidth = 2;
  context.strokeStyle = palette.bad;
  for (const place of breaches) {
    context.beginPath();
    context.arc(x[place], y[place], radius + 3, 0, 2 * Math.PI);
    context.stroke();
  }
  context.strokeStyle = palette.surface;
  context.fillStyle = palette.ink;
  for (const place of depots) {
    context.beginPath();
    for (const [right, down] of [
      [9, 0],
      [0, 9],
      [-9, 0],
      [0, -9],
    ])
      context.lineTo(x[place] + right, y[place] + down);
    context.closePath();
    context.fill();
    context.stroke();
  }
}

/** Beside each place, where that covers no other place and no other name. */
function drawNames({ context, palette, width }: Frame, { x, y, outside }: Screen, labels: readonly string[]): void {
  context.font = palette.font(11);
  context.textBaseline = "middle";
  context.lineWidth = 3;
  context.strokeStyle = palette.surface;
  context.fillStyle = palette.muted;
  const shown = range(x.length).filter((place) => !outside[place]);
  const taken = shown.map((place) => ({ left: x[place] - BADGE, right: x[place] + BADGE, y: y[place] }));
  const isFree = (left: number, right: number, at: number): boolean =>
    left > 0 &&
    right < width &&
    !taken.some((other) => left < other.right + 2 && other.left < right + 2 && Math.abs(other.y - at) < 13);
  // Depots come last among the places, and have the first claim.
  for (const place of shown.reverse()) {
    const length = context.measureText(labels[place]).width;
    const left = [x[place] + 12, x[place] - 12 - length].find((from) => isFree(from, from + length, y[place]));
    if (left === undefined) continue;
    taken.push({ left, right: left + length, y: y[place] });
    context.strokeText(labels[place], left, y[place]);
    context.fillText(labels[place], left, y[place]);
  }
}
