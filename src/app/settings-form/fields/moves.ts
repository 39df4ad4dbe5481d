import type { Loaded } from "../../../../workers/protocol.ts";
import { LIST_MOVE_LABELS } from "../../../config-files/search-words.ts";
import { type Description, type Family, type Kind, rare, words } from "./types.ts";

const variablesOf = (kind: "basic" | "list") => (model: Loaded) =>
  model.variables.filter((variable) => variable.kind === kind).map(({ key }) => key);

const registered = (list: "filters" | "sorters") => (model: Loaded, holder: string) => {
  const subject = { entities: "entities", secondEntities: "entities", values: "values" }[holder] ?? "moves";
  return [...new Set(model[list].filter(({ of }) => of === subject).map(({ name }) => name))];
};

const onBasic = (label: string, help: string, options?: Kind["options"], need?: "clashes" | "span"): Kind => ({
  label,
  help,
  options,
  suits: ({ variables }) =>
    variables.some(({ kind, supports }) => kind === "basic" && (!need || supports.includes(need))),
});

const onList = (label: string, help: string, options?: Kind["options"]): Kind => ({
  label,
  help,
  options,
  suits: (model) => variablesOf("list")(model).length > 0,
});

const selected = (label: string, help: string): Description => ({ label, help, rare: true, holds: "selection" });

export const SELECTION: Family = {
  options: {
    order: {
      ...rare("Order", "Random, unless the group around it says otherwise.", "Inherited"),
      choices: {
        random: words("Random", "Drawn without end, so some come twice and some never."),
        original: words("In turn", "Each comes once, in the order of the problem."),
        shuffled: words("Shuffled", "Each comes once, in a random order. Needs a cache."),
        sorted: words("Sorted", "Each comes once, by rank. Needs a cache and a ranking."),
        probabilistic: words("Weighted draw", "Drawn without end, by chances. Needs a cache and a ranking."),
      },
    },
    cache: {
      ...rare("Cache", "How long a list of them is kept before it is made anew.", "None"),
      choices: {
        justInTime: words("Just in time", "Each is made when it is needed, which takes no memory."),
        step: words("For a step", "They are listed anew at every step."),
        phase: words("For a phase", "They are listed once, when the phase starts."),
        solver: words("For the run", "They are listed once for the whole run."),
      },
    },
    filters: { ...rare("Filters", "Only what passes all of these is selected."), names: registered("filters") },
    sorter: { ...rare("Sort by", "The ranking that the sorted order follows.", "None"), names: registered("sorters") },
    descending: rare("Highest first", "Turns the sorted order round.", "Default (no)"),
    probability: {
      ...rare("Chances by", "The ranking that gives a weighted draw its chances.", "None"),
      names: registered("sorters"),
    },
  },
};

export const MOVE: Family = {
  kinds: {
    change: onBasic("Change", "Gives one thing another value."),
    swap: onBasic("Swap", "Two things trade their values."),
    pillarChange: onBasic("Pillar change", "All things that share a value get another one together."),
    pillarSwap: onBasic("Pillar swap", "Two values trade all the things that have them."),
    blockSwap: onBasic(
      "Block swap",
      "Two values trade their things over a stretch of days.",
      { maximumSize: words("Longest block", "In days, before it widens to keep stays whole.") },
      "span",
    ),
    kempeChain: onBasic(
      "Kempe chain",
      "Moves a thing, and moves back all that would then clash.",
      { maximumSize: words("Longest chain", "A chain of more things than this is given up.") },
      "clashes",
    ),
    ruinAndRecreate: onBasic("Ruin and recreate", "Takes some things out, and puts each back where it fits best."),
    ejection: onBasic("Ejection", "Forces a thing onto a value, and moves others out of its way.", {
      maximumSize: words("Most evicted", "How many things may have to make way."),
      until: { label: "Used until", help: "A share of the run: 0.7 leaves it out of the last 30%.", empty: "1" },
    }),
    listChange: onList(LIST_MOVE_LABELS.listChange, "Takes one stop to another place."),
    listSwap: onList(LIST_MOVE_LABELS.listSwap, "Two stops trade places."),
    sublistChange: onList(LIST_MOVE_LABELS.sublistChange, "Takes several stops in a row to another place."),
    sublistSwap: onList(LIST_MOVE_LABELS.sublistSwap, "Two stretches of stops trade places."),
    twoOpt: onList(LIST_MOVE_LABELS.twoOpt, "Reverses a stretch, which undoes a crossing."),
    tailSwap: onList(LIST_MOVE_LABELS.tailSwap, "Two routes trade their endings."),
    kOpt: onList(LIST_MOVE_LABELS.kOpt, "Chains many reversals into one move, after Lin and Kernighan."),
    criticalPath: {
      ...onList(LIST_MOVE_LABELS.criticalPath, "Moves one of the things that hold up the last of all."),
      suits: ({ phases }) => JSON.stringify(phases).includes('"criticalPath"'),
    },
    listRuinAndRecreate: onList(
      LIST_MOVE_LABELS.listRuinAndRecreate,
      "Takes nearby stops out, and puts each back at its best.",
    ),
    custom: {
      ...words("The example's own move", "A move written for this problem."),
      options: { name: { ...words("Move", "One of the example's own moves."), names: (model) => model.moves } },
    },
    inferred: {
      ...words("Move from the rules", "Derived from this problem's rules."),
      options: {
        name: { ...words("Move", "One of the moves that fit the rules."), names: (model) => model.inferredMoves },
      },
      suits: ({ inferredMoves }) => inferredMoves.length > 0,
    },
    union: words("Group of moves", "Each time, one of its moves is drawn."),
    cartesianProduct: words("Combined move", "One of each of its moves, made together as a single move."),
  },
  options: {
    weight: { label: "Weight", help: "How often it is drawn, against the others in its group.", empty: "1" },
    variables: {
      ...words("Changes", "With none chosen, all that suit this move."),
      names: variablesOf("basic"),
    },
    variable: { ...rare("Changes", "The list that it reorders.", "Any"), names: variablesOf("list") },
    inConflict: {
      label: "Aim at trouble",
      help: "The share of draws, 0 to 1, that start from a broken rule.",
      empty: "0",
    },
    nearby: { label: "Nearest", help: "Draws the partner from only this many of the nearest." },
    minimumSize: words("Smallest size", "The fewest things that it moves at once."),
    maximumSize: words("Largest size", "The most things that it moves at once."),
    sample: words("Values tried", "How many values it compares for each thing that it places."),
    reversing: words("May reverse", "Whether a stretch may be put back the other way round."),
    depth: words("Depth", "The most reversals in one chain."),
    kicks: { label: "Kicks", help: "Shakes up the tour once no chain gains any more.", empty: "Default (yes)" },
    moves: {
      ...words("Moves", "The moves that it is made of."),
      holds: "move",
      starter: (model) => [plainMove(model)],
    },
    weighting: {
      ...rare("Shares", "How the draws are shared among the moves.", "Default (by weight)"),
      choices: {
        fixed: words("By weight", "Each move is drawn as often as its weight says."),
        equal: words("Equal", "Each kind of move is drawn equally often."),
        adaptive: words(
          "By what pays",
          "Weights count only at first. Then the moves that achieve the most get the time.",
        ),
        fair: words("By number", "A kind with more possible moves is drawn more often."),
      },
    },
    entities: selected("Things", "Which things are moved, and in what order."),
    secondEntities: selected("Partners", "Which things they are swapped with."),
    values: selected("Values", "Which values are tried, and in what order."),
    ...SELECTION.options,
  },
};

/** The simplest move that this model has. */
export const plainMove = (model: Loaded): { type: "change" | "listChange" } => ({
  type: variablesOf("basic")(model).length > 0 ? "change" : "listChange",
});
