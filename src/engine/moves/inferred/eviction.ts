import type { Draw, Move } from "../../builder/move.ts";
import type { BasicVariable } from "../../model/basic-variable.ts";
import { type Clashes, leastClashingValue } from "./clash-moves.ts";
import { recentValues } from "./recent-values.ts";

const MOST_SUSPECTS = 40;
const MOST_EVICTED = 5;
const PLACES_TRIED = 20;

/**
 * Forces an entity in a broken hard rule onto other values. Those in its way there are taken out, and each is put back
 * at the best of some values. With `other`, those that share its values of both variables may be in its way too.
 */
export function eviction(
  move: Move,
  variables: readonly BasicVariable[],
  clashes: Clashes,
  other: BasicVariable | undefined,
): Draw {
  const rivals = rivalsOf(move, clashes, other);
  const valueFor = leastClashingValue(move, clashes);
  const { random } = move;
  const [first] = variables;
  const recent = variables.map((variable) => recentValues(move, variable));
  const suspects: number[] = [];
  const evicted: number[] = [];
  const candidate = new Int32Array(variables.length);
  const best = new Int32Array(variables.length);
  const none = new Int32Array(variables.length).fill(-1);
  const assign = (entity: number, values: Int32Array): void => {
    for (let at = 0; at < variables.length; at++) move.set(variables[at], entity, values[at]);
  };
  const drawCandidate = (entity: number): boolean => {
    for (let at = 0; at < variables.length; at++) {
      const variable = variables[at];
      if (random.below(3) === 0) candidate[at] = recent[at].draw(entity);
      else candidate[at] = variable === clashes.variable ? valueFor(entity) : variable.draw(entity, random);
    }
    return !candidate.includes(-1);
  };

  function putBack(entity: number): boolean {
    let least = Number.POSITIVE_INFINITY;
    for (let tried = 0; tried < PLACES_TRIED; tried++) {
      if (!drawCandidate(entity)) continue;
      assign(entity, candidate);
      const loss = move.probe(least);
      if (loss >= least) continue;
      least = loss;
      best.set(candidate);
    }
    if (least > move.limit) return false;
    assign(entity, best);
    return move.apply() < Number.POSITIVE_INFINITY;
  }

  return () => {
    const entity = move.conflicted(first);
    if (entity < 0 || !drawCandidate(entity)) return false;
    assign(entity, candidate);
    let loss = move.apply();
    if (loss <= move.limit) return true;
    suspects.length = 0;
    evicted.length = 0;
    rivals(entity, suspects);
    if (suspects.length > MOST_SUSPECTS) return move.abandon();
    for (const other of random.shuffle(suspects)) {
      if (other === entity || evicted.includes(other) || variables.some(({ pinned }) => pinned[other] === 1)) continue;
      if (evicted.length === MOST_EVICTED) break;
      assign(other, none);
      if (move.probe(loss) >= loss) continue;
      assign(other, none);
      loss = move.apply();
      evicted.push(other);
    }
    if (evicted.length === 0 || loss > move.limit) return move.abandon();
    return evicted.every(putBack) || move.abandon();
  };
}

/** Those that clash with an entity and have its value, and those that share its values of both variables. */
function rivalsOf(
  move: Move,
  { variable, neighbours }: Clashes,
  other: BasicVariable | undefined,
): (entity: number, into: number[]) => void {
  const { values } = variable;
  const places = other && move.holders(variable, other);
  return (entity, into) => {
    for (const rival of neighbours.of(entity)) if (values[rival] === values[entity]) into.push(rival);
    if (!places) return;
    const place = values[entity] * other.size + other.values[entity];
    for (let at = places.count(place) - 1; at >= 0; at--) into.push(places.at(place, at));
  };
}
