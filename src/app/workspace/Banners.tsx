import { Crosshair, History, Lightbulb, type LucideIcon, MousePointerClick, TriangleAlert, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { resumeWork, savedWhen, useWorkOn } from "../saved/SavedWork.tsx";
import { useAddress } from "../state/address.ts";
import { letGo, offerEdit, revealTab, useAttention } from "../state/attention.ts";
import { useSaving } from "../state/autosave.ts";
import { useConfig } from "../state/config.ts";
import { readLink, writeLink } from "../state/link.ts";
import { useFinding } from "../state/reviewing.ts";
import type { Opened } from "../state/workspace.ts";
import { useTablesShown } from "../tables/shown.ts";
import { Button, TextButton } from "../ui/Button.tsx";
import { ruleTitle } from "./rule-title.ts";

const FLOATING =
  "pointer-events-auto max-w-[min(32rem,100%)] rounded-xl border border-line-strong/70 bg-accent-soft shadow-xl";

interface Props {
  readonly icon: LucideIcon;
  readonly look?: string;
  readonly closing?: { readonly label: string; readonly close: () => void };
  readonly children: ReactNode;
}

function Banner({ icon: Icon, look = "bg-accent-soft", closing, children }: Props): ReactNode {
  return (
    <div className={`flex min-h-9 shrink-0 items-center gap-2 pl-4 text-xs ${look}`}>
      <Icon className="size-4 shrink-0" />
      <div className="wrap-anywhere min-w-0 flex-1 py-2 pr-2">{children}</div>
      {closing && (
        <Button look="quiet" icon={X} aria-label={closing.label} className="mr-1.5" onClick={closing.close} />
      )}
    </div>
  );
}

/** Counting has proved that no plan meets these hard rules. */
export function Shortfalls({ opened }: { opened: Opened }): ReactNode {
  const { weights } = useConfig();
  // A proof may rest on several rules, and falls when any of them is off.
  const inDoubt = opened.shortfalls.length > 0 && Object.values(weights ?? {}).includes(0);
  const { answer = [] } = useFinding(inDoubt ? "shortfalls" : undefined, (service) => service.shortfalls());
  const proofs = inDoubt ? answer : opened.shortfalls;
  if (proofs.length === 0) return null;
  return (
    <Banner icon={TriangleAlert} look="border-b bg-bad-soft [&>svg]:text-bad">
      <p className="font-semibold">No plan can meet all musts</p>
      <ul aria-label="Shortfalls">
        {proofs.map(({ rule, sentence }) => (
          <li key={rule + sentence}>{`${ruleTitle(rule)}: ${sentence}`}</li>
        ))}
      </ul>
    </Banner>
  );
}

/** A link starts afresh, so until something is done, this points to earlier work on the same dataset. */
export function EarlierWork({ opened: { example, dataset } }: { opened: Opened }): ReactNode {
  const [declined, setDeclined] = useState(false);
  const work = useAddress((address) => address.work);
  const begun = useSaving(({ status }) => status !== undefined);
  const place = writeLink({ example, dataset });
  const earlier = useWorkOn(example).find(
    ({ id, link }) => id !== work && writeLink({ example, dataset: readLink(link).dataset }) === place,
  );
  if (!earlier || begun || declined) return null;
  return (
    <Banner icon={History} closing={{ label: "Start afresh", close: () => setDeclined(true) }}>
      {`You worked on this on ${savedWhen(earlier)}. `}
      <TextButton onClick={() => resumeWork(earlier)}>Go on from there</TextButton>
    </Banner>
  );
}

/** Why things are lit, or what a click on the map will do. It floats, so that the view keeps its size. */
export function Prompt(): ReactNode {
  const edit = useAttention((attention) => attention.edit);
  const light = useAttention((attention) => attention.light ?? attention.ruleLight);
  const selected = useAttention((attention) => attention.selected);
  const isCovered = useTablesShown((tables) => tables.shown);
  const isLit = light !== undefined && light.things.length > 0;
  return (
    <div
      role="status"
      className="pointer-events-none absolute inset-x-3 bottom-2 z-20 flex justify-center sm:right-14 sm:justify-end"
    >
      {edit?.picking ? (
        <Banner icon={Crosshair} look={FLOATING} closing={{ label: "Cancel", close: letGo }}>
          {`${edit.offer.title}: click the place on the map, or `}
          <TextButton onClick={() => offerEdit({ ...edit, picking: false })}>type it</TextButton>.
        </Banner>
      ) : isLit ? (
        <Banner icon={Lightbulb} look={FLOATING} closing={{ label: "Stop lighting up", close: letGo }}>
          <span data-testid="lit" className="line-clamp-2">
            {light.title}
          </span>
        </Banner>
      ) : (
        selected &&
        !isCovered && (
          <Banner icon={MousePointerClick} look={`${FLOATING} lg:hidden`}>
            <span className="mr-2">{selected.name}</span>
            <TextButton className="mr-2" onClick={() => revealTab("Inspect")}>
              Inspect
            </TextButton>
          </Banner>
        )
      )}
    </div>
  );
}
