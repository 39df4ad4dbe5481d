import { Copy, Link } from "lucide-react";
import { Popover } from "radix-ui";
import { type ReactNode, useState } from "react";
import { tip } from "../../views/Tooltip.tsx";
import { reportFailure, reportSuccess } from "../state/notice.ts";
import { Button } from "../ui/Button.tsx";
import { packCode } from "./share.ts";

export function ShareButton({ code }: { code: string }): ReactNode {
  const [link, setLink] = useState<string>();
  const pack = (): Promise<void> =>
    packCode(code).then(
      (query) => setLink(new URL(`#/playground?${query}`, location.href).href),
      (error) => reportFailure("This code is too long for a link", error),
    );
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(link ?? "");
      setLink(undefined);
      reportSuccess("Link copied");
    } catch {
      reportFailure("The browser would not copy the link", "Select it and copy it yourself.");
    }
  };
  return (
    <Popover.Root open={link !== undefined} onOpenChange={(open) => (open ? pack() : setLink(undefined))}>
      <Popover.Trigger asChild>
        <Button look="quiet" icon={Link} aria-label="Share" {...tip("Share the code as a link")} />
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content aria-label="Share" align="end" sideOffset={6} collisionPadding={12} className="popup w-88 p-4">
          <div className="flex gap-2">
            <input readOnly aria-label="Link" value={link ?? ""} className="field flex-1" />
            <Button look="primary" icon={Copy} onClick={copy}>
              Copy
            </Button>
          </div>
          <p className="mt-2 text-muted text-xs">
            The link holds the code, and no data from the workspace. Nothing is uploaded.
          </p>
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
