import { LoaderCircle, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";

const CENTRED = "flex min-h-64 flex-1 flex-col items-center justify-center gap-3 p-6 text-center";

/** Stands where something could not be shown. Its children are the ways out. */
export function Placeholder({
  title,
  text,
  children,
}: {
  title: string;
  text: string;
  children?: ReactNode;
}): ReactNode {
  return (
    <div role="alert" className={CENTRED}>
      <span className="grid size-12 place-items-center rounded-full bg-bad-soft text-bad">
        <TriangleAlert className="size-6" />
      </span>
      <h2 className="font-semibold text-lg">{title}</h2>
      <p className="wrap-anywhere max-w-lg whitespace-pre-line text-muted">{text}</p>
      <div className="mt-2 flex flex-wrap justify-center gap-2">{children}</div>
    </div>
  );
}

export function Loading({ title }: { title: string }): ReactNode {
  return (
    <div role="status" className={`${CENTRED} text-muted`}>
      <LoaderCircle className="size-6 animate-spin text-accent" />
      {title}…
    </div>
  );
}
