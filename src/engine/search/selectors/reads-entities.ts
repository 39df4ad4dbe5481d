import type { Defaults } from "../../builder/builder.ts";
import type { MoveConfig, PhaseConfig, Selection } from "../../config/schema.ts";

/** Whether a run hands entities to a filter or a ranking of the model's, which may then read their variables. */
export const readsEntities = (
  phases: readonly PhaseConfig[],
  { construction, search = [], moves }: Defaults,
): boolean => [...phases, ...search, ...(construction ? [construction] : [])].some(inPhase) || inMove(moves);

const inPhase = (phase: PhaseConfig): boolean =>
  ("redo" in phase && phase.redo !== undefined) ||
  ("moves" in phase && inMove(phase.moves)) ||
  ("kick" in phase && inMove(phase.kick));

function inMove(move: MoveConfig | undefined): boolean {
  if (!move) return false;
  if ("moves" in move) return move.moves.some(inMove);
  return (
    ("entities" in move && inSelection(move.entities)) || ("secondEntities" in move && inSelection(move.secondEntities))
  );
}

// An entity's difficulty rests on facts alone.
const inSelection = ({ filters, sorter, probability }: Selection = {}): boolean =>
  filters !== undefined || [sorter, probability].some((name) => name !== undefined && name !== "difficulty");
