import { Bookmark, Play, Trash2 } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import type { Comparison } from "../../../workers/findings.ts";
import type { PlanData } from "../../../workers/protocol.ts";
import type { Snapshot } from "../../engine/index.ts";
import { plural } from "../../formats/message-text.ts";
import { scaled } from "../../formats/scale.ts";
import { Select } from "../../views/Select.tsx";
import { tip } from "../../views/Tooltip.tsx";
import { MOST_WEIGHT } from "../day/Rule.tsx";
import { OpenButton } from "../OpenButton.tsx";
import { toggleLight, useAttention } from "../state/attention.ts";
import { forgetPlan, keepFile, keepPlan, planOf } from "../state/comparing.ts";
import { priceDisruption } from "../state/editing.ts";
import { messageOf } from "../state/notice.ts";
import { useFinding } from "../state/reviewing.ts";
import { solve } from "../state/solving.ts";
import type { KeptPlan } from "../state/storage.ts";
import { type Opened, type Past, planData, useWorkspace } from "../state/workspace.ts";
import { Button, TextButton } from "../ui/Button.tsx";
import { ifFieldsAreValid } from "../ui/Field.tsx";
import { Hint, Pending } from "../ui/Hint.tsx";
import { NumberField } from "../ui/NumberField.tsx";
import { Row, Rows } from "../ui/Rows.tsx";
import { Section } from "../ui/Section.tsx";
import { byImportance, signed, TONES, verdictOn } from "./change-words.ts";
import { ruleTitle } from "./rule-title.ts";
import { scoreInWords } from "./score-words.ts";
import { costInWords, costScale, penaltyInWords, ruleScale } from "./units.ts";

const MOST_PASTS = 8;

type Source = Past | KeptPlan | Opened;

const dataOf = async (source: Source): Promise<PlanData> =>
  "text" in source ? planOf(source) : planData("opened" in source ? source.opened : source, source.plan);

const keys = new WeakMap<Source, string>();
let keyCount = 0;

function keyOf(source: Source): string {
  if (!keys.has(source)) keys.set(source, String(keyCount++));
  return keys.get(source) as string;
}

const nameOf = (source: Source): string =>
  "text" in source ? source.name : "action" in source ? `Before: ${source.action}` : "The plan that Reset goes back to";

export function CompareTab({ opened }: { opened: Opened }): ReactNode {
  const undoable = useWorkspace((state) => state.undoable);
  const kept = useWorkspace((state) => state.kept);
  const shown = useAttention(({ tab }) => tab === "Compare");
  const [chosen, setChosen] = useState<Source>();
  const sources = [...undoable.slice(-MOST_PASTS).reverse(), ...kept, opened];
  const source = chosen && sources.includes(chosen) ? chosen : sources[0];
  if (!shown) return null;
  return (
    <>
      <Section title="Compare the plan on screen with">
        <div className="flex gap-1">
          <div className="min-w-0 flex-1">
            <Select
              label="Compare with"
              field={{}}
              value={keyOf(source)}
              options={sources.map((each) => ({ value: keyOf(each), label: nameOf(each) }))}
              onChange={(key) => setChosen(sources.find((each) => keyOf(each) === key))}
            />
          </div>
          {"text" in source && (
            <Button look="quiet" icon={Trash2} aria-label="Forget this plan" onClick={() => forgetPlan(source)} />
          )}
        </div>
        <div className="grid grid-cols-2 gap-2">
          <Button
            icon={Bookmark}
            onClick={() => keepPlan().then(setChosen)}
            {...tip("Put the plan on screen aside", "Later plans can be compared with it")}
          >
            Keep this plan
          </Button>
          <OpenButton aria-label="Compare with a file" onFile={(file) => keepFile(file).then(setChosen)}>
            A file
          </OpenButton>
        </div>
      </Section>
      <Differences key={keyOf(source)} opened={opened} source={source} />
      <Replan opened={opened} />
    </>
  );
}

function Differences({ opened, source }: { opened: Opened; source: Source }): ReactNode {
  const [other, setOther] = useState<{ plan?: PlanData; fault?: string }>({});
  useEffect(() => {
    dataOf(source).then(
      (plan) => setOther({ plan }),
      (error) => setOther({ fault: messageOf(error) }),
    );
  }, [source]);
  const { answer, fault } = useFinding(other.plan && "comparison", (service) =>
    service.compareWith(
      other.plan?.snapshot as Snapshot,
      other.plan?.problem === opened.problem ? undefined : other.plan?.problem,
    ),
  );
  if (!answer) {
    return (
      <Section title="Score">
        <Pending fault={other.fault ?? fault} />
      </Section>
    );
  }
  const { tone, change } = verdictOn(answer, opened);
  const { costName } = opened.about;
  return (
    <>
      <Section
        title="Score"
        aside={<span className={`text-right font-semibold tabular-nums ${TONES[tone]}`}>{change}</span>}
      >
        <Hint>{`The other plan: ${answer.before.unassigned > 0 ? `${plural(answer.before.unassigned, "choice")} still to make` : scoreInWords(answer.before, costName)}`}</Hint>
        <dl className="space-y-1 text-xs tabular-nums">
          {byImportance(answer.changes).map(({ name, hard, before, after }) => (
            <div key={name} className="flex gap-3">
              <dt className="flex-1">{ruleTitle(name)}</dt>
              <dd className="text-muted">{`${penaltyInWords(name, before)} → ${penaltyInWords(name, after)}`}</dd>
              <dd
                className={`min-w-12 text-right font-semibold ${TONES[after < before ? "better" : hard ? "breach" : "worse"]}`}
              >
                {signed(after - before, ruleScale(name))}
              </dd>
            </div>
          ))}
        </dl>
      </Section>
      <Moved comparison={answer} />
    </>
  );
}

function Moved({ comparison: { moved, movedCount, things } }: { comparison: Comparison }): ReactNode {
  const litKey = useAttention(({ light }) => light?.key);
  const lightAll = (): void => toggleLight({ key: "moved", title: "What moved", things });
  return (
    <Section
      title="What moved"
      aside={movedCount > 0 && <TextButton onClick={lightAll}>{`Light up ${plural(movedCount, "change")}`}</TextButton>}
    >
      {movedCount === 0 ? (
        <Hint>Nothing has moved.</Hint>
      ) : (
        <Rows label="Moves" items={moved} count={movedCount}>
          {({ thing, variable, from = "unassigned", to = "unassigned" }) => {
            const key = `${variable} ${thing.name}`;
            const title = `${thing.name}: ${from} → ${to}`;
            return (
              <Row
                aria-pressed={key === litKey}
                onClick={() => toggleLight({ key, title, things: thing.index < 0 ? [] : [thing] })}
              >
                <span className="font-medium">{thing.name}:</span>{" "}
                <span className="text-muted">{`${from} → ${to}`}</span>
              </Row>
            );
          }}
        </Rows>
      )}
    </Section>
  );
}

function Replan({ opened }: { opened: Opened }): ReactNode {
  const disruption = useWorkspace(({ holds }) => holds.disruption);
  // About what one choice costs now, so that only changes that pay are made.
  const usual = useWorkspace(({ plan }) => Math.max(1, Math.round((plan?.score.soft.at(-1) ?? 0) / opened.choices)));
  const scale = costScale(opened);
  const [price, setPrice] = useState<number>();
  const replan = async (): Promise<void> => {
    await priceDisruption(price ? Math.ceil(scaled(price, scale)) : (disruption?.weight ?? usual), true);
    if (useWorkspace.getState().holds.disruption) await solve();
  };
  return (
    <Section
      title="Replan with few changes"
      aside={disruption && <TextButton onClick={() => priceDisruption(undefined)}>Lift the price</TextButton>}
    >
      <NumberField
        label="Price of a change"
        help={
          disruption
            ? `Each change now costs ${costInWords(disruption.weight)}, by the rule Disruption.`
            : "The solver then moves something only if that saves more than its price."
        }
        placeholder={String((disruption?.weight ?? usual) / scale)}
        least={scale === 1 ? 1 : undefined}
        most={MOST_WEIGHT}
        value={price}
        onChange={setPrice}
      />
      <Button icon={Play} className="w-full" onClick={() => ifFieldsAreValid(replan)}>
        Replan from this plan
      </Button>
    </Section>
  );
}
