import { ArrowRight, Code, FileSpreadsheet, LoaderCircle } from "lucide-react";
import type { ReactNode } from "react";
import { everydayPlanners, examples } from "../../examples/registry.ts";
import type { Listing } from "../../planner/planner.ts";
import { tip } from "../../views/Tooltip.tsx";
import { useMatching } from "../matching/store.ts";
import { OpenButton, openChosen, useOpening } from "../OpenButton.tsx";
import { SavedWork, useWorkOn } from "../saved/SavedWork.tsx";
import { writeLink } from "../state/link.ts";
import { useTheme } from "../state/theme.ts";

const GRADES = {
  toy: { label: "Toy", look: "bg-good-soft text-good", meaning: "A simplified problem that is quick to grasp" },
  real: { label: "Real", look: "bg-accent-soft text-accent", meaning: "A problem as planners meet it" },
  difficult: { label: "Difficult", look: "bg-warn-soft text-warn", meaning: "Hard even for the best solvers" },
};

const CARD = "card flex flex-col overflow-hidden transition hover:border-accent hover:shadow-lg";

const GRID = "grid grid-cols-1 gap-3 sm:grid-cols-3 sm:gap-5";

const classics = examples.filter(({ id }) => !everydayPlanners.some((planner) => planner.id === id));

export function Gallery(): ReactNode {
  const saved = useWorkOn();
  return (
    <div className="mx-auto w-full max-w-7xl px-4 pb-16 sm:px-8">
      <div className="flex flex-wrap items-end justify-between gap-x-12 gap-y-4 py-6 sm:py-12">
        <div className="max-w-2xl">
          <h1 className="text-balance font-semibold text-xl tracking-tight sm:text-2xl">Watch a mess become a plan</h1>
          <p className="mt-3 text-muted sm:mt-4 sm:text-base">
            Plansmith searches for timetables, routes and assignments that keep every rule that must hold, and cost as
            little as it can find. Pick one below and press Solve. It all runs in this tab, and your data never leaves
            it.
          </p>
        </div>
        <div className="flex items-center gap-3 text-muted">
          <OpenButton className="text-ink">Open a file</OpenButton>
          <span className="pointer-coarse:hidden">or drop one anywhere</span>
        </div>
      </div>
      {saved.length > 0 && (
        <section className="card mb-8 p-2">
          <h2 className="eyebrow p-2 pb-0">Your work, saved in this browser</h2>
          <SavedWork all={saved} most={3} />
        </section>
      )}
      <Section
        title="Plan your own work"
        intro="Try a sample or bring your own spreadsheet, and leave with a plan to hand out."
      >
        <ul aria-label="Planners" className={`${GRID} lg:grid-cols-5`}>
          {everydayPlanners.map((listing) => (
            <Card key={listing.id} listing={listing} />
          ))}
        </ul>
      </Section>
      <Section title="Classic problems" intro="Puzzles and competition problems, which read their fields' usual files.">
        <ul aria-label="Examples" className={`${GRID} lg:grid-cols-4 xl:grid-cols-6`}>
          {classics.map((listing) => (
            <Card key={listing.id} listing={listing} graded />
          ))}
        </ul>
      </Section>
      <Section title="Write your own" intro="Any other problem gets this same app from one file.">
        <OwnCard />
      </Section>
      <Reading />
    </div>
  );
}

/** The gallery stays on screen until it is known which planner a file is for. */
function Reading(): ReactNode {
  const isOpening = useOpening((count) => count > 0);
  const { asking } = useMatching();
  if (!isOpening || asking) return null;
  return (
    <p role="status" className="popup fixed inset-x-0 bottom-6 mx-auto flex w-fit items-center gap-2 px-4 py-3">
      <LoaderCircle className="size-4 animate-spin text-accent" />
      Reading your file…
    </p>
  );
}

function Section({ title, intro, children }: { title: string; intro: string; children: ReactNode }): ReactNode {
  return (
    <section className="mb-10">
      <h2 className="font-semibold text-lg tracking-tight">{title}</h2>
      <p className="mt-1 mb-4 text-muted">{intro}</p>
      {children}
    </section>
  );
}

function Card({ listing, graded }: { listing: Listing; graded?: boolean }): ReactNode {
  const { id, title, description, grade, realPlaces } = listing;
  // The thumbnail shows the real places, where there are any.
  const dataset = realPlaces && ({ kind: "bundled", name: realPlaces.name } as const);
  const theme = useTheme();
  const { label, look, meaning } = GRADES[grade];
  return (
    <li className={CARD}>
      <a
        href={writeLink({ example: id, dataset })}
        className="group flex flex-1 rounded-xl -outline-offset-2 sm:flex-col"
      >
        <img
          src={`./thumbnails/${id}-${theme}.webp`}
          alt=""
          loading="lazy"
          className="w-2/5 object-cover max-sm:border-r sm:aspect-4/3 sm:w-full sm:border-b"
        />
        <div className="flex flex-1 flex-col gap-1 p-3 sm:gap-2 sm:p-4">
          <h3 className="font-semibold text-base">{title}</h3>
          <p className="flex-1 text-muted">{description}</p>
          <div className="mt-2 flex items-center justify-between">
            {graded ? (
              <span className={`rounded-full px-2.5 py-1 font-medium text-xs ${look}`} {...tip(meaning)}>
                {label}
              </span>
            ) : (
              <span className="font-medium text-accent">Try the sample</span>
            )}
            <ArrowRight className="size-4 text-muted transition group-hover:translate-x-1 group-hover:text-accent" />
          </div>
        </div>
      </a>
      {!graded && (
        <OpenButton
          look="quiet"
          icon={FileSpreadsheet}
          aria-label={`Use your spreadsheet for ${title}`}
          className="h-10! justify-start! rounded-none! border-t -outline-offset-2 sm:px-4"
          onFiles={(files) => openChosen(files, id)}
          {...tip("An Excel workbook, or CSV files", "Its own headings will do")}
        >
          Use your spreadsheet
        </OpenButton>
      )}
    </li>
  );
}

function OwnCard(): ReactNode {
  return (
    <a
      href="#/playground"
      className={`${CARD} items-center justify-center gap-2 border-line-strong border-dashed bg-transparent! p-6 text-center`}
    >
      <span className="mb-1 grid size-12 place-items-center rounded-full bg-accent-soft text-accent">
        <Code className="size-6" />
      </span>
      <h3 className="font-semibold text-base">Your own problem</h3>
      <p className="text-muted">Write its rules in a few lines of TypeScript, and solve it right here.</p>
    </a>
  );
}
