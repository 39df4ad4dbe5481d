import { TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import type { SiteManifest } from "../../files/site-manifest.ts";
import { App } from "../App.tsx";
import { useHost } from "../state/host.ts";
import { Loading, Placeholder } from "../ui/Placeholder.tsx";
import { followManifest, useCodeFault } from "./following.ts";

/** The app as `plansmith app` and `plansmith build` make it for a user's planner. */
export function ownApp(manifest: SiteManifest): ReactNode {
  void followManifest(manifest);
  return <OwnApp />;
}

function OwnApp(): ReactNode {
  const isHosted = useHost(({ host }) => host !== undefined);
  const { fault } = useCodeFault();
  if (isHosted) return <App banner={fault && <CodeFault fault={fault} />} />;
  return (
    <main className="flex min-h-dvh">
      {fault ? (
        <Placeholder title="The planner could not be loaded" text={fault} />
      ) : (
        <Loading title="Opening the planner" />
      )}
    </main>
  );
}

function CodeFault({ fault }: { fault: string }): ReactNode {
  return (
    <div role="alert" className="flex shrink-0 gap-3 border-b bg-bad-soft px-4 py-3">
      <TriangleAlert className="mt-0.5 size-4 shrink-0 text-bad" />
      <div className="min-w-0">
        <p className="wrap-anywhere whitespace-pre-line font-medium">{fault}</p>
        <p>This page still shows the last version that worked.</p>
      </div>
    </div>
  );
}
