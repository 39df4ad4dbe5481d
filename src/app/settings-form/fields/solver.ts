import { type Description, type Family, rare, words } from "./types.ts";

const rule = (label: string, help: string, value: unknown): Description => ({ label, help, starter: () => value });

export const STOP: Family = {
  options: {
    seconds: rule("Time limit", "In seconds.", 5),
    moves: rule(
      "Move limit",
      "On one thread, a seed gives the same plan every time, if every search ends by a count and not by the clock.",
      1_000_000,
    ),
    steps: rule("Step limit", "A step is a move that was taken.", 1000),
    feasible: rule("All musts met", "As soon as a plan breaks no must.", true),
    score: {
      ...words("Target reached", "As soon as a plan's penalty is this low."),
      score: "penalty",
      starter: ({ zero }) => zero,
    },
    unimprovedSeconds: rule("Time without a gain", "In seconds since the last best plan.", 3),
    unimprovedSteps: rule("Steps without a gain", "Since the last best plan.", 10_000),
    diminishingReturns: { ...rule("Gains have slowed", "When gains fall far behind the first.", {}), holds: "returns" },
    all: {
      ...rule("All of (AND)", "Met when every rule in it is.", [{ feasible: true }, { unimprovedSeconds: 3 }]),
      holds: "stop",
    },
    any: { ...rule("Any of (OR)", "Met when one rule in it is.", [{ unimprovedSeconds: 3 }]), holds: "stop" },
  },
};

export const RETURNS: Family = {
  options: {
    seconds: words("Window", "The seconds over which a gain is measured."),
    ratio: words("Least share", "Of the first window's gain, from 0 to 1."),
  },
};

const scorers: Pick<Description, "choices" | "names"> = {
  names: (model) => model.scorers,
  choices: {
    rules: words("Rules", "The rules as declared, compiled to follow each change."),
    incremental: words("Hand-written", "A calculator written for this problem: the same scores, sooner."),
    simple: words("Full recount", "Scores the whole plan after every move. Easy to write, and slow."),
  },
};

export const SOLVER: Family = {
  options: {
    phases: { ...words("Phases", "They run in turn, each from the best plan so far."), holds: "phase" },
    stop: { ...words("Stop rules", "The run ends at the time limit, or when any of these is met."), holds: "stop" },
    threads: words("Threads", "Each searches by itself, and they share their best plans."),
    seed: { label: "Seed", help: "Another seed takes another path through the search.", empty: "1" },
    scorer: { ...words("Scorer", "How moves are priced. All scorers agree; they differ in speed."), ...scorers },
    mode: {
      ...rare("Mode", "Whether a run repeats, and how much it checks itself.", "Default (repeatable)"),
      choices: {
        reproducible: words("Repeatable", "The same seed takes the same path."),
        random: words("Random", "Without a seed, every run draws its own."),
        "fast-assert": words("Spot checks", "Recounts the score now and then, to catch a faulty rule."),
        "full-assert": words("Check every move", "Recounts the score after every move. Very slow."),
      },
    },
    judge: { ...rare("Checked against", "The scorer that does the recounts of a checking mode."), ...scorers },
    log: {
      ...rare("Log", "Writes a run's first thousand lines to the browser's console.", "Off"),
      choices: {
        info: words("Phases", "A line for each phase, in the browser's console."),
        debug: words("Steps", "A line for each step, in the browser's console."),
        trace: words("Moves", "A line for each move, in the browser's console. Slow."),
      },
    },
    weights: { ...words("Weights", "They are set in the Rules tab."), hidden: true },
    version: { ...words("Version", "Of the settings' format."), hidden: true },
    $schema: { ...words("Schema", "For editors."), hidden: true },
  },
};
