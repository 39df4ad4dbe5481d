import { Check, ChevronDown, Database } from "lucide-react";
import { Popover } from "radix-ui";
import { type FormEvent, type ReactNode, useState } from "react";
import { canGenerate, sizeInWords } from "../../examples/registry.ts";
import { figure } from "../../formats/message-text.ts";
import type { Listing } from "../../planner/planner.ts";
import { inWords } from "../../views/short-text.ts";
import { tip } from "../../views/Tooltip.tsx";
import { SavedWork, useWorkOn } from "../saved/SavedWork.tsx";
import type { Dataset } from "../state/link.ts";
import { chooseDataset } from "../state/loading.ts";
import type { Opened } from "../state/workspace.ts";
import { Button } from "../ui/Button.tsx";
import { NumberField, SEEDS } from "../ui/NumberField.tsx";
import { Tabs } from "../ui/Tabs.tsx";
import { bundledTitle, datasetTitle } from "./dataset-words.ts";
import { scaledFigure } from "./units.ts";

interface Props {
  readonly listing: Listing;
  readonly opened: Opened;
}

type ListProps = Props & { readonly choose: (dataset: Dataset) => void };

export function DatasetPicker({ listing, opened }: Props): ReactNode {
  const [open, setOpen] = useState(false);
  const { dataset, size } = opened;
  const { unit } = listing.sizes;
  const name = datasetTitle(opened);
  const saved = useWorkOn(listing.id);
  const choose = (chosen: Dataset): void => {
    setOpen(false);
    void chooseDataset(listing, chosen);
  };
  const lists = { listing, opened, choose };
  return (
    <Popover.Root open={open} onOpenChange={setOpen}>
      <Popover.Trigger asChild>
        <Button icon={Database} className="min-w-0 max-sm:flex-1 sm:max-w-72 max-[30rem]:[&>svg:first-child]:hidden">
          <span className="sr-only">Dataset: </span>
          <span className="truncate">
            {name}{" "}
            {unit in size && (
              <span className="ml-1 font-normal text-muted max-[30rem]:sr-only">
                {sizeInWords(listing, size[unit])}
              </span>
            )}
          </span>
          <ChevronDown className="ml-auto size-4 shrink-0 text-muted" />
        </Button>
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          aria-label="Datasets"
          align="start"
          sideOffset={6}
          collisionPadding={12}
          className="popup flex max-h-[min(36rem,var(--radix-popover-content-available-height))] w-96 max-w-[calc(100vw-1.5rem)] flex-col overflow-hidden"
        >
          <Tabs
            label="Kind of dataset"
            first={dataset.kind === "public" ? "Public benchmarks" : undefined}
            tabs={{
              Included: <Generated {...lists} />,
              "Public benchmarks": listing.catalogue.length > 0 && <Published {...lists} />,
              Saved: saved.length > 0 && (
                <div className="p-2">
                  <SavedWork all={saved} onResume={() => setOpen(false)} />
                </div>
              ),
            }}
          />
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}

const COLUMNS = "grid grid-cols-[1rem_minmax(0,1fr)_auto_auto] items-center gap-x-2 px-2";

function Row({
  current,
  name,
  children,
  ...rest
}: {
  current: boolean;
  name: string;
  children: ReactNode;
  onClick: () => void;
}): ReactNode {
  return (
    <button
      type="button"
      aria-current={current}
      className={`${COLUMNS} min-h-9 w-full rounded-lg py-1 text-left text-muted tabular-nums -outline-offset-2 hover:bg-accent-soft`}
      {...rest}
    >
      <span>{current && <Check className="size-4 text-accent" />}</span>
      <span className="wrap-anywhere font-medium text-ink">{name}</span>
      {children}
    </button>
  );
}

function Generated({ listing, opened: { dataset }, choose }: ListProps): ReactNode {
  const { unit, least, most } = listing.sizes;
  const usual = dataset.kind === "generated" ? dataset : { size: listing.datasets[0].size, seed: 2 };
  const [size, setSize] = useState<number | undefined>(usual.size);
  const [seed, setSeed] = useState<number | undefined>(usual.seed);
  const generate = (event: FormEvent<HTMLFormElement>): void => {
    event.preventDefault();
    const wrong = event.currentTarget.querySelector<HTMLElement>('[aria-invalid="true"]');
    if (wrong) wrong.focus();
    else choose({ kind: "generated", size: size ?? usual.size, seed: seed ?? usual.seed });
  };
  return (
    <>
      <div className="p-2 not-last:border-b">
        {[...listing.datasets, ...(listing.realPlaces ? [listing.realPlaces] : [])].map(({ name, size: count }) => (
          <Row
            key={name}
            name={bundledTitle(listing, name)}
            current={dataset.kind === "bundled" && dataset.name === name}
            onClick={() => choose({ kind: "bundled", name })}
          >
            <span className="col-span-2">{sizeInWords(listing, count)}</span>
          </Row>
        ))}
      </div>
      {canGenerate(listing) && (
        <form className="space-y-2 p-4" onSubmit={generate}>
          <h2 className="eyebrow">Generate another</h2>
          <NumberField
            label={inWords(unit)}
            help={`From ${figure(least)} to ${figure(most)}.`}
            placeholder={String(usual.size)}
            least={least}
            most={most}
            value={size}
            onChange={setSize}
          />
          <NumberField
            label="Problem seed"
            help="The same size and seed give the same problem."
            placeholder={String(usual.seed)}
            {...SEEDS}
            value={seed}
            onChange={setSeed}
          />
          <Button type="submit" className="mt-1 w-full">
            Generate
          </Button>
        </form>
      )}
    </>
  );
}

function Published({ listing, opened, choose }: ListProps): ReactNode {
  return (
    <div className="p-2">
      <p className="px-2 py-2 text-muted text-xs">
        Choosing one downloads it from GitHub, checks it, and keeps it in this browser.
      </p>
      <div className={`${COLUMNS} eyebrow py-1`}>
        <span className="col-start-2">Name</span>
        <span>{inWords(listing.sizes.unit)}</span>
        <span className="w-20 text-right">Best known</span>
      </div>
      {listing.catalogue
        .toSorted((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }))
        .map(({ name, size, bestKnown, bestKnownSource, scale = 1 }) => (
          <Row
            key={name}
            name={name}
            current={opened.published === name}
            onClick={() => choose({ kind: "public", name })}
          >
            <span>{figure(size)}</span>
            <span className="w-20 text-right" {...tip(bestKnownSource)}>
              {bestKnown === undefined ? "–" : scaledFigure(bestKnown, scale)}
            </span>
          </Row>
        ))}
    </div>
  );
}
