import { type ReactNode, useEffect, useState } from "react";
import type { Destination, Suggestion } from "../../../../workers/findings.ts";
import type { Placement, Thing } from "../../../engine/index.ts";
import { inWords } from "../../../views/short-text.ts";
import { holdPlan, place } from "../../state/editing.ts";
import { useFinding } from "../../state/reviewing.ts";
import { isRunning, type Opened, useWorkspace } from "../../state/workspace.ts";
import { Button, TextButton } from "../../ui/Button.tsx";
import { Picker } from "../../ui/Finder.tsx";
import { Hint, Pending } from "../../ui/Hint.tsx";
import { Section } from "../../ui/Section.tsx";
import { TONES, verdictOn } from "../change-words.ts";

const FIRST_SUGGESTIONS = 4;

interface Props {
  readonly opened: Opened;
  readonly thing: Thing;
  readonly onDone: () => void;
}

/** The best places for a thing, and a form for any other. A run's plans wait while it is open. */
export function MovePanel({ opened, thing, onDone }: Props): ReactNode {
  const running = useWorkspace(isRunning);
  const plan = useWorkspace((state) => state.plan);
  const [limit, setLimit] = useState(FIRST_SUGGESTIONS);
  useEffect(() => (running ? holdPlan() : undefined), [running]);
  const where = useFinding("destinations", (service) => service.destinationsOf(thing));
  const best = useFinding(`best ${limit}`, (service) => service.suggestionsFor(thing, limit));
  const move = (placements: readonly Placement[]): void => void place(placements).then(onDone);
  return (
    <div className="bg-page/60">
      <Section title="Best alternatives">
        {running && <Hint>The plan on screen waits while you choose. What you move is pinned.</Hint>}
        {!best.answer ? (
          <Pending fault={best.fault} />
        ) : best.answer.length === 0 ? (
          <Hint>It has nowhere to go. Whatever is pinned has to be unpinned first.</Hint>
        ) : (
          <ol aria-label="Alternatives" className="-mx-2">
            {best.answer.map((suggestion) => (
              <Alternative
                key={JSON.stringify(suggestion.placements)}
                opened={opened}
                suggestion={suggestion}
                onTake={move}
              />
            ))}
          </ol>
        )}
        {best.answer?.length === limit && (
          <TextButton className="text-xs" onClick={() => setLimit(3 * limit)}>
            More alternatives
          </TextButton>
        )}
      </Section>
      {where.answer && where.answer.length > 0 && (
        <Anywhere key={plan?.score.text} opened={opened} destinations={where.answer} onMove={move} />
      )}
      <div className="border-b" />
    </div>
  );
}

interface AlternativeProps {
  readonly opened: Opened;
  readonly suggestion: Suggestion;
  readonly onTake: (placements: readonly Placement[]) => void;
}

function Alternative({ opened, suggestion, onTake }: AlternativeProps): ReactNode {
  const { sentence, reasons, placements } = suggestion;
  const { tone, change, details = [] } = verdictOn(suggestion, opened);
  return (
    <li>
      <button
        type="button"
        onClick={() => onTake(placements)}
        className="wrap-anywhere w-full space-y-0.5 rounded-lg p-2 text-left text-xs -outline-offset-2 *:block hover:bg-accent-soft"
      >
        <span className="font-medium">{sentence}</span>
        <span className={`font-semibold tabular-nums ${TONES[tone]}`}>{change}</span>
        {reasons.length === 0 && <span className="text-muted">{details.join(", ")}</span>}
        {reasons.map((reason, at) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: two matches can have the same words.
          <span key={at} className="text-muted">
            <span className="font-medium">{reason.effect}:</span> {reason.sentence}
          </span>
        ))}
      </button>
    </li>
  );
}

interface AnywhereProps {
  readonly opened: Opened;
  readonly destinations: readonly Destination[];
  readonly onMove: (placements: readonly Placement[]) => void;
}

function Anywhere({ opened, destinations, onMove }: AnywhereProps): ReactNode {
  const [picks, setPicks] = useState<Readonly<Record<string, Destination["now"]>>>({});
  const pickOf = ({ variable, now }: Destination): Destination["now"] => picks[variable] ?? now;
  const placements = destinations.flatMap((destination): Placement[] => {
    const { variable, entity, options, now } = destination;
    const { option, position } = pickOf(destination);
    if (option === now.option && position === now.position) return [];
    const { value, stops } = options[option];
    return [stops ? { variable, entity, owner: value, position } : { variable, entity, value }];
  });
  const topic = placements.length > 0 ? JSON.stringify(placements) : undefined;
  const { answer, fault } = useFinding(topic, (service) => service.preview(placements));
  const verdict = answer && verdictOn(answer, opened);
  return (
    <Section title="Anywhere else">
      {destinations.map((destination) => {
        const { variable, name, options } = destination;
        const { option, position } = pickOf(destination);
        const { stops = [] } = options[option];
        const pick = (next: Destination["now"]): void => setPicks({ ...picks, [variable]: next });
        return (
          <div key={variable} className="space-y-2">
            {options.length > 1 && (
              <Picker
                label={inWords(name)}
                names={options.map(({ label }) => label)}
                index={option}
                onChange={(chosen) => pick({ option: chosen, position: 0 })}
              />
            )}
            {stops.length > 0 && (
              <Picker
                label="Position"
                names={["First", ...stops.map((stop) => `After ${stop}`)]}
                index={position}
                onChange={(chosen) => pick({ option, position: chosen })}
              />
            )}
          </div>
        );
      })}
      <div role="status" data-testid="preview" data-score={answer?.after.score.text} className="min-h-8 text-xs">
        {verdict ? (
          <>
            <p className={`font-semibold tabular-nums ${TONES[verdict.tone]}`}>{verdict.change}</p>
            <Hint>{verdict.details?.join(", ")}</Hint>
          </>
        ) : topic ? (
          <Pending fault={fault} />
        ) : (
          <Hint>Choose a place, and see what it does to the score before you move it.</Hint>
        )}
      </div>
      <Button look="primary" className="w-full" disabled={!verdict} onClick={() => onMove(placements)}>
        Move it there
      </Button>
    </Section>
  );
}
