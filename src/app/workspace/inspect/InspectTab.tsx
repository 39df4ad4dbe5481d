import { type ReactNode, useMemo } from "react";
import { figure } from "../../../formats/message-text.ts";
import { inWords } from "../../../views/short-text.ts";
import { openRule, select, useAttention } from "../../state/attention.ts";
import { changePins } from "../../state/editing.ts";
import { useFinding } from "../../state/reviewing.ts";
import { type Opened, useWorkspace } from "../../state/workspace.ts";
import { TextButton } from "../../ui/Button.tsx";
import { Finder } from "../../ui/Finder.tsx";
import { Hint, Pending } from "../../ui/Hint.tsx";
import { Row, Rows } from "../../ui/Rows.tsx";
import { Section } from "../../ui/Section.tsx";
import { penaltiesInWords } from "../change-words.ts";
import { ruleTitle } from "../rule-title.ts";
import { penaltyInWords } from "../units.ts";
import { pinInWords } from "./pins.ts";
import { ThingPanel } from "./ThingPanel.tsx";

/** One thing's costs, pins and moves, or with nothing selected, the things that most need a look. */
export function InspectTab({ opened }: { opened: Opened }): ReactNode {
  const selected = useAttention((attention) => attention.selected);
  const shown = useAttention(({ tab }) => tab === "Inspect");
  const lists = Object.keys(opened.things);
  const groups = useMemo(
    () => Object.fromEntries(Object.entries(opened.things).map(([list, names]) => [inWords(list), names])),
    [opened.things],
  );
  if (!shown) return null;
  return (
    <>
      <div className="px-4 pt-4">
        <Finder
          label="Find by name"
          groups={groups}
          onPick={(group, index) => select({ list: lists[Object.keys(groups).indexOf(group)], index })}
        />
      </div>
      {selected ? (
        <ThingPanel key={`${selected.list} ${selected.name}`} opened={opened} thing={selected} />
      ) : (
        <>
          <Faults opened={opened} />
          <Pins opened={opened} />
        </>
      )}
    </>
  );
}

function Faults({ opened }: { opened: Opened }): ReactNode {
  const { rules } = useWorkspace((state) => state.plan) ?? opened.plan;
  const { answer, fault } = useFinding("overview", (service) => service.overview());
  const broken = rules.filter(({ hard, penalty }) => hard && penalty > 0);
  return (
    <>
      {broken.length > 0 && (
        <Section title="Broken musts">
          <div className="-mx-2">
            {broken.map(({ name, penalty }) => (
              <Row key={name} amount={penaltyInWords(name, penalty)} bad onClick={() => openRule(name)}>
                {ruleTitle(name)}
              </Row>
            ))}
          </div>
        </Section>
      )}
      {answer && answer.unplacedCount > 0 && (
        <Section title="Not placed" aside={figure(answer.unplacedCount)}>
          <Rows label="Not placed" items={answer.unplaced} count={answer.unplacedCount}>
            {(thing) => <Row onClick={() => select(thing)}>{thing.name}</Row>}
          </Rows>
        </Section>
      )}
      <Section title={broken.length > 0 ? "At fault" : "What costs most"}>
        {!answer ? (
          <Pending fault={fault} />
        ) : answer.blameCount === 0 ? (
          <Hint>Nothing so far.</Hint>
        ) : (
          <Rows label="Blame" items={answer.blame} count={answer.blameCount}>
            {({ thing, ...penalties }) => (
              <Row amount={penaltiesInWords(penalties, opened)} bad={penalties.hard > 0} onClick={() => select(thing)}>
                {thing.name}
              </Row>
            )}
          </Rows>
        )}
        <Hint>Click something, here or in the plan, to see why it costs, and to move or pin it.</Hint>
      </Section>
    </>
  );
}

function Pins({ opened }: { opened: Opened }): ReactNode {
  const pins = useWorkspace(({ holds }) => holds.pins);
  if (pins.length === 0) return null;
  return (
    <Section
      title="Pinned"
      aside={<TextButton onClick={() => changePins("Unpin all", () => [])}>Unpin all</TextButton>}
    >
      <Rows label="Pins" items={pins}>
        {(pin) => (
          <Row onClick={() => select({ list: pin.list, index: opened.things[pin.list].indexOf(pin.name) })}>
            {pinInWords(pin)}
          </Row>
        )}
      </Rows>
    </Section>
  );
}
