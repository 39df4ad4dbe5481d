import { type ReactNode, useRef, useState } from "react";
import type { RuleCost } from "../../engine/index.ts";
import { plural } from "../../formats/message-text.ts";
import type { RuleLine } from "../../planner/day/outline.ts";
import type { Listing } from "../../planner/planner.ts";
import { inWords } from "../../views/short-text.ts";
import { switchOption } from "../state/editing.ts";
import { isRunning, type Opened, useWorkspace } from "../state/workspace.ts";
import { Field } from "../ui/Field.tsx";
import { Section } from "../ui/Section.tsx";
import { Toggle } from "../ui/Toggle.tsx";
import { useInUse } from "../ui/use-in-use.ts";
import { ruleTitle } from "../workspace/rule-title.ts";
import { isUnsolved } from "../workspace/score-words.ts";
import { BrokenMusts } from "./BrokenMusts.tsx";
import { Rule } from "./Rule.tsx";
import { groupRules, placeRules, type Standing, sumOf } from "./rule-order.ts";

const TITLES: Record<Exclude<Standing, "idle">, string> = {
  broken: "Musts that are broken",
  costly: "Preferences not fully met",
  other: "Other rules",
  met: "Rules that are met",
  off: "Switched off",
};

export function RulesTab({ listing, opened }: { listing: Listing; opened: Opened }): ReactNode {
  const plan = useWorkspace((state) => state.plan) ?? opened.plan;
  const running = useWorkspace(isRunning);
  const unsolved = useWorkspace(({ run }) => isUnsolved(plan, opened, run));
  const rules = unsolved ? plan.rules.map((rule) => ({ ...rule, penalty: 0 })) : plan.rules;
  const costsOf = ({ covers }: RuleLine): RuleCost[] => rules.filter(({ name }) => covers.includes(name));
  const added = rules.filter(({ name }) => !opened.day.rules.some(({ covers }) => covers.includes(name)));
  const lines = [
    ...opened.day.rules,
    ...added.map(({ name }): RuleLine => ({ name, covers: [name], strength: "prefer", may: [] })),
  ];
  const complete = plan.score.unassigned === 0 && !unsolved;

  // Rows keep their places during a run and while they are being worked on, or the list would jump about.
  const { inUse, handlers } = useInUse();
  const current = placeRules(lines, costsOf, complete);
  const [kept, setKept] = useState({ serial: opened.serial, places: current });
  const isHeld = (running || inUse) && kept.serial === opened.serial;
  if (!isHeld && JSON.stringify(kept) !== JSON.stringify({ serial: opened.serial, places: current }))
    setKept({ serial: opened.serial, places: current });
  const groups = groupRules(lines, current, kept.places);

  // An edit may bring or remove the note on broken musts, which would push the edited row away.
  const note = useRef<HTMLDivElement>(null);
  const [noteHeight, setNoteHeight] = useState<number>();
  if (!inUse && noteHeight !== undefined) setNoteHeight(undefined);

  const shareOf = (costs: readonly RuleCost[]): number | undefined => {
    const peers = rules.filter(({ hard, level }) => !hard && level === costs[0]?.level);
    return peers.length > costs.length ? sumOf(costs) / sumOf(peers) || 0 : undefined;
  };
  const row = (line: RuleLine): ReactNode => (
    <Rule
      key={line.name}
      line={line}
      costs={costsOf(line)}
      opened={opened}
      share={shareOf(costsOf(line))}
      complete={complete}
    />
  );
  const firstLevel = lines.filter((line) =>
    costsOf(line).some(({ hard, level }) => !hard && rules.some((other) => other.level > level)),
  );
  return (
    <div {...handlers} onChangeCapture={() => setNoteHeight(note.current?.getBoundingClientRect().height)}>
      <div
        ref={note}
        className="overflow-hidden"
        style={{ height: noteHeight }}
        onFocusCapture={() => setNoteHeight(undefined)}
      >
        <BrokenMusts opened={opened} />
      </div>
      {groups.map(({ standing, members, isOutdated }) => {
        if (standing === "idle") {
          return (
            <details key={standing} className="border-b px-4">
              <summary className="py-3 text-muted text-xs">{`${plural(members.length, "rule")} that this data has no use for`}</summary>
              <ul>{members.map(row)}</ul>
            </details>
          );
        }
        const title = TITLES[standing];
        const isFirstAndPlain = standing === "other" && groups[0].standing === standing;
        return (
          <div key={standing} className="border-b">
            {!isFirstAndPlain && (
              <h2 className="eyebrow flex justify-between gap-3 whitespace-nowrap bg-sunken px-4 py-1.5">
                {title}
                <span className="truncate font-normal tabular-nums">
                  {isOutdated ? `before ${running ? "this run" : "the last change"}` : members.length}
                </span>
              </h2>
            )}
            <ul aria-label={isFirstAndPlain ? "Rules" : title} className="px-4 py-1">
              {members.map(row)}
            </ul>
          </div>
        );
      })}
      <p className="not-last:border-b p-4 text-muted text-xs">
        Musts are the hard rules. A plan has to meet them all, and then meets the preferences as well as it can
        {firstLevel.length > 0 && `, starting with ${firstLevel.map(({ name }) => ruleTitle(name)).join(", ")}`}. Click
        a rule to see where it is broken. All of this can be changed during a run.
      </p>
      {listing.options && <Variants options={listing.options} chosen={opened.options} />}
    </div>
  );
}

function Variants({
  options,
  chosen,
}: {
  options: NonNullable<Listing["options"]>;
  chosen: readonly string[];
}): ReactNode {
  return (
    <Section title="Variants of the problem">
      {options.map(({ name, description }) => (
        <Field key={name} label={inWords(name)} help={description}>
          {(ids) => (
            <Toggle {...ids} checked={chosen.includes(name)} onCheckedChange={(on) => switchOption(name, on)} />
          )}
        </Field>
      ))}
    </Section>
  );
}
