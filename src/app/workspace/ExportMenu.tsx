import { Download } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import type { ReactNode } from "react";
import type { PlanFormat } from "../../../workers/protocol.ts";
import { reportFailure } from "../state/notice.ts";
import { inWorker } from "../state/worker.ts";
import { type Opened, planData, useWorkspace } from "../state/workspace.ts";
import { Button } from "../ui/Button.tsx";

const REVOKE_MILLISECONDS = 60_000;

function fileName({ example, dataset, planExtension }: Opened, format: PlanFormat): string {
  const ending = format === "json" ? "plansmith.json" : planExtension;
  if (dataset.kind === "generated") return `${example}-${dataset.size}-${dataset.seed}.${ending}`;
  if (dataset.kind === "bundled") return `${example}-${dataset.name}.${ending}`;
  return `${dataset.name.replace(/(\.plansmith)?\.\w+(,.*)?$/, "")}.${ending}`;
}

async function download(opened: Opened, format: PlanFormat): Promise<void> {
  const { plan = opened.plan } = useWorkspace.getState();
  try {
    const text = await inWorker((service) => service.write(planData(opened, plan), format));
    const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
    Object.assign(document.createElement("a"), { href, download: fileName(opened, format) }).click();
    setTimeout(() => URL.revokeObjectURL(href), REVOKE_MILLISECONDS);
  } catch (error) {
    reportFailure("The plan could not be exported", error);
  }
}

export function ExportMenu({ opened }: { opened: Opened }): ReactNode {
  const complete = useWorkspace(({ plan }) => plan?.score.unassigned === 0);
  const item = (format: PlanFormat, title: string, help: string, disabled = false): ReactNode => (
    <DropdownMenu.Item
      disabled={disabled}
      onSelect={() => download(opened, format)}
      className="cursor-pointer rounded-lg px-3 py-2 outline-none data-disabled:cursor-default data-highlighted:bg-accent-soft data-disabled:opacity-60"
    >
      <div className="font-medium">{title}</div>
      <div className="text-muted text-xs">{help}</div>
    </DropdownMenu.Item>
  );
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>
        <Button icon={Download}>Export</Button>
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content align="start" sideOffset={6} collisionPadding={12} className="popup w-72 p-1">
          {item(
            "official",
            `Solution file (.${opened.planExtension})`,
            complete ? "The plan alone, in this problem's official format" : "Needs a complete plan, so solve first",
            !complete,
          )}
          {item("json", "Plansmith file (.json)", "The problem and its plan together")}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
