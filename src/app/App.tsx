import { lazy, type ReactNode, Suspense, useEffect } from "react";
import { Tooltip } from "../views/Tooltip.tsx";
import { DropZone } from "./DropZone.tsx";
import { Gallery } from "./gallery/Gallery.tsx";
import { Header } from "./Header.tsx";
import { useMatching } from "./matching/store.ts";
import { NoticeBar } from "./NoticeBar.tsx";
import { pages } from "./pages.ts";
import { useAddress } from "./state/address.ts";
import { allListings, useHost } from "./state/host.ts";
import { UnhonouredDialog } from "./UnhonouredDialog.tsx";
import { Button } from "./ui/Button.tsx";
import { ErrorBoundary } from "./ui/ErrorBoundary.tsx";
import { Loading, Placeholder } from "./ui/Placeholder.tsx";

const Workspace = lazy(async () => ({ default: (await import("./workspace/Workspace.tsx")).Workspace }));

const MatchingDialog = lazy(async () => ({ default: (await import("./matching/MatchingDialog.tsx")).MatchingDialog }));

export function App({ banner }: { banner?: ReactNode }): ReactNode {
  const id = useAddress((address) => address.example);
  const { asking } = useMatching();
  // A page may host a planner at addresses below its own.
  const page = pages.find((one) => one.id === id?.split("/")[0]);
  const listing = useHost(() => (page ? undefined : allListings().find((one) => one.id === id)));
  const title = (listing ?? page)?.title;
  useEffect(() => {
    document.title = title ? `${title} · Plansmith` : "Plansmith";
    scrollTo(0, 0);
  }, [title]);

  return (
    <div className={`flex min-h-dvh flex-col ${listing || page?.fillsWindow ? "lg:h-dvh lg:min-h-160" : ""}`}>
      <Header title={title} page={page} />
      {banner}
      <main className="flex min-h-0 flex-1 flex-col">
        <ErrorBoundary key={page?.id ?? id} title="This page could not be shown">
          {listing ? (
            <Suspense fallback={<Loading title={`Opening ${listing.title}`} />}>
              <Workspace listing={listing} />
            </Suspense>
          ) : page ? (
            <Suspense fallback={<Loading title={`Opening ${page.title}`} />}>
              <page.Content />
            </Suspense>
          ) : id ? (
            <Placeholder
              title="There is no such example"
              text="The link may be cut short, or meant for a newer Plansmith."
            >
              <Button onClick={() => location.assign("#/")}>See all examples</Button>
            </Placeholder>
          ) : (
            <Gallery />
          )}
        </ErrorBoundary>
      </main>
      <Suspense>{asking && <MatchingDialog key={asking.name} asking={asking} />}</Suspense>
      <NoticeBar />
      <UnhonouredDialog />
      <DropZone />
      <Tooltip />
    </div>
  );
}
