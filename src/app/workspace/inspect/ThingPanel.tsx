import { Move, Pin as PinIcon, PinOff, X } from "lucide-react";
import { type ReactNode, useEffect, useRef, useState } from "react";
import type { Profile } from "../../../../workers/findings.ts";
import type { Pin, Thing } from "../../../engine/index.ts";
import { plural } from "../../../formats/message-text.ts";
import { inWords } from "../../../views/short-text.ts";
import { tip } from "../../../views/Tooltip.tsx";
import { offerEdit, select } from "../../state/attention.ts";
import { useFinding } from "../../state/reviewing.ts";
import { isRunning, type Opened, useWorkspace } from "../../state/workspace.ts";
import { Button } from "../../ui/Button.tsx";
import { Picker } from "../../ui/Finder.tsx";
import { Hint, Pending } from "../../ui/Hint.tsx";
import { Row, Rows } from "../../ui/Rows.tsx";
import { Section } from "../../ui/Section.tsx";
import { penaltiesInWords } from "../change-words.ts";
import { MatchList } from "./MatchList.tsx";
import { MovePanel } from "./MovePanel.tsx";
import { isPinOf, setPins } from "./pins.ts";

interface Props {
  readonly opened: Opened;
  readonly thing: Thing;
}

export function ThingPanel({ opened, thing }: Props): ReactNode {
  const { list, name, index } = thing;
  const { answer: profile, fault } = useFinding(`${list} ${index}`, (service) => service.profileOf(thing));
  const pins = useWorkspace(({ holds }) => holds.pins).filter((pin) => isPinOf(pin, thing));
  const [moving, setMoving] = useState(false);
  const moveButton = useRef<HTMLButtonElement>(null);
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    // The row that was pressed to get here is gone, and the keyboard would be left nowhere.
    if (document.activeElement === document.body) heading.current?.focus({ preventScroll: true });
    // Whoever starts a run wants to watch it.
    return useWorkspace.subscribe((now, before) => isRunning(now) && !isRunning(before) && setMoving(false));
  }, []);
  const offers = (profile?.edits ?? []).flatMap((edit) =>
    opened.edits.filter((offer) => offer.name === edit.name).map((offer) => ({ offer, thing: edit.thing })),
  );
  const movable = profile !== undefined && profile.choices.length > 0;
  const whole = pins.some(({ variable, head }) => variable === undefined && head === undefined);
  const fixed = movable && pins.length === 0 && profile.choices.every(({ pinned }) => pinned);
  return (
    <>
      <section aria-label="Selected" className="space-y-2 border-b p-4 pt-3">
        <div className="flex items-center justify-between gap-2">
          <h2 ref={heading} tabIndex={-1} className="wrap-anywhere font-semibold text-base outline-none">
            {name}
          </h2>
          <Button look="quiet" icon={X} aria-label="Clear the selection" className="-mr-2" onClick={() => select()} />
        </div>
        {!profile && <Pending fault={fault} />}
        {profile && movable && <Choices thing={thing} profile={profile} pins={pins} whole={whole} />}
        {profile?.route && <RouteHead thing={thing} stops={profile.route} pin={pins[0]} />}
        {fixed && (
          <Hint>
            {profile?.choices[0].isList ? "It is in the pinned part of its route." : "The problem itself pins it."}
          </Hint>
        )}
        {movable && !fixed && (
          <div className="grid grid-cols-2 gap-2 pt-1">
            <Button
              icon={whole ? PinOff : PinIcon}
              disabled={!whole && profile.choices.some(({ value, optional }) => value === undefined && !optional)}
              onClick={() => setPins(thing, whole ? [] : [{ list, name }], `${whole ? "Unpin" : "Pin"} ${name}`)}
              {...tip(
                profile.choices[0].isList ? "Keeps its route as it is, up to here" : "The solver leaves what is pinned",
              )}
            >
              {whole ? "Unpin" : "Pin"}
            </Button>
            <Button ref={moveButton} icon={Move} aria-expanded={moving} onClick={() => setMoving(!moving)}>
              Move
            </Button>
          </div>
        )}
      </section>
      {moving && (
        <MovePanel
          opened={opened}
          thing={thing}
          onDone={() => {
            setMoving(false);
            moveButton.current?.focus();
          }}
        />
      )}
      {profile && (
        <Section
          title="What it costs"
          aside={<span className="font-semibold tabular-nums">{penaltiesInWords(profile, opened)}</span>}
        >
          {profile.count === 0 ? (
            <Hint>No rule charges anything for it{profile.memberCount > 0 && " as a whole"}.</Hint>
          ) : (
            <MatchList label={`Costs of ${name}`} opened={opened} found={profile} namesRules />
          )}
        </Section>
      )}
      {profile && profile.memberCount > 0 && (
        <Section title={`Its ${inWords(profile.members[0].list).toLowerCase()}`} aside={profile.memberCount}>
          <Rows label={`Of ${name}`} items={profile.members} count={profile.memberCount}>
            {(member) => <Row onClick={() => select(member)}>{member.name}</Row>}
          </Rows>
        </Section>
      )}
      {offers.length > 0 && (
        <Section title="What if">
          <div className="-mx-2">
            {offers.map(({ offer, thing: subject }) => (
              <Row key={offer.name} onClick={() => offerEdit({ offer, input: { thing: subject }, about: name })}>
                <span className="font-medium text-accent text-sm">{offer.title}</span>
                {subject !== name && <span className="text-muted">{` ${subject}`}</span>}
              </Row>
            ))}
          </div>
        </Section>
      )}
    </>
  );
}

interface ChoicesProps {
  readonly thing: Thing;
  readonly profile: Profile;
  readonly pins: readonly Pin[];
  readonly whole: boolean;
}

/** The thing's variables. Where it has several, each can be pinned by itself. */
function Choices({ thing, profile: { choices }, pins, whole }: ChoicesProps): ReactNode {
  const isPinned = (variable: string): boolean => whole || pins.some((pin) => pin.variable === variable);
  const toggle = (variable: string): void => {
    const next = choices.filter(({ name }) => isPinned(name) !== (name === variable));
    const { list, name } = thing;
    void setPins(
      thing,
      next.length === choices.length ? [{ list, name }] : next.map((choice) => ({ list, name, variable: choice.name })),
      `${isPinned(variable) ? "Unpin" : "Pin"} the ${inWords(variable).toLowerCase()} of ${name}`,
    );
  };
  return (
    <dl>
      {choices.map(({ name, value, optional, isList }) => (
        <div key={name} className="flex min-h-7 items-center gap-3">
          <dt className="text-muted">{isList ? "Place" : inWords(name)}</dt>
          <dd className="flex min-w-0 flex-1 items-center justify-end gap-1 text-right font-medium">
            <span className="wrap-anywhere">{value ?? "None"}</span>
            {choices.length > 1 && (
              <Button
                look="quiet"
                icon={PinIcon}
                aria-label={`Pin the ${inWords(name).toLowerCase()}`}
                aria-pressed={isPinned(name)}
                disabled={value === undefined && !optional}
                className="-mr-2 aria-pressed:text-accent aria-pressed:*:fill-current"
                onClick={() => toggle(name)}
                {...tip(`${isPinned(name) ? "Unpin" : "Pin"} only this`)}
              />
            )}
          </dd>
        </div>
      ))}
    </dl>
  );
}

function RouteHead({ thing, stops, pin }: { thing: Thing; stops: readonly string[]; pin?: Pin }): ReactNode {
  const { list, name } = thing;
  const heads = stops.map((stop, at) => `The first ${at === 0 ? "stop" : plural(at + 1, "stop")}, up to ${stop}`);
  const whole = stops.length + 1;
  return (
    <Picker
      label="Pinned"
      names={["Nothing", ...heads, "The whole route, with no more stops"]}
      index={pin ? Math.min(pin.head ?? whole, whole) : 0}
      onChange={(head) =>
        head === 0
          ? setPins(thing, [], `Unpin ${name}`)
          : setPins(thing, [head === whole ? { list, name } : { list, name, head }], `Pin ${name}`)
      }
    />
  );
}
