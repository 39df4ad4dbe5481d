import type { ReactNode } from "react";

const TOPICS: Record<string, Record<string, string>> = {
  "What definePlanner takes": {
    tables: "The columns of each table. The solver fills those that are planned().",
    model: "A function that declares the variables and rules.",
    views: "How to draw a plan: grid, bars, timeline, map or tableView.",
    sample: "The data that the workspace opens with.",
  },
  Variables: {
    "model.entities": "Gives each item of a list a value: (list, { variable: { values } }).",
    "model.list": "Shares items out over owners, in order: (owners, property, elements).",
    "model.derived": "A number that follows from others: (entities, name, paths, compute).",
  },
  "Steps of a rule": {
    "model.each": "Starts from the entities that have values, or from a list of facts.",
    filter: "Keeps the items that pass a test.",
    "uniquePairs, join": "Makes { left, right } pairs, with same, lessThan, overlapping or where.",
    "ifExists, ifNotExists": "Keeps the items that have a partner, or none.",
    groupBy: "Makes groups, for count, countDistinct, sum, min, max, unfairness, runs or list.",
    "penalize, reward": "Ends a rule: (hard(weight) or soft(weight), amount).",
    explain: "Follows penalize or reward, and puts a match into your own words.",
  },
};

export function Help(): ReactNode {
  return (
    <div className="space-y-4 text-xs">
      <p>
        The workspace follows the code as you type. Ctrl+Enter solves, and Ctrl+Space completes. Rest the pointer on a
        name to read what it does.
      </p>
      {Object.entries(TOPICS).map(([topic, entries]) => (
        <div key={topic}>
          <h3 className="eyebrow mb-1">{topic}</h3>
          <dl className="grid grid-cols-[10rem_1fr] gap-x-3 gap-y-1">
            {Object.entries(entries).map(([name, meaning]) => (
              <div key={name} className="contents">
                <dt className="font-mono">{name}</dt>
                <dd>{meaning}</dd>
              </div>
            ))}
          </dl>
        </div>
      ))}
      <p className="text-muted">The code has no network and no storage.</p>
    </div>
  );
}
