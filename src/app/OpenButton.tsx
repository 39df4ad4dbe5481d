import { FolderOpen } from "lucide-react";
import { type ComponentProps, type ReactNode, useRef } from "react";
import { reportFailure } from "./state/notice.ts";
import { Button } from "./ui/Button.tsx";

/** Loads the workspace's code only now, which keeps the gallery light. */
export function openChosen(files: readonly File[]): void {
  if (files.length === 0) return;
  import("./state/loading.ts").then(
    ({ openFiles }) => openFiles(files),
    (error) => reportFailure("The file could not be opened", error),
  );
}

export function OpenButton(props: ComponentProps<typeof Button>): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button icon={FolderOpen} onClick={() => input.current?.click()} {...props} />
      <input
        ref={input}
        type="file"
        multiple
        hidden
        onChange={({ target }) => {
          openChosen([...(target.files ?? [])]);
          // Otherwise choosing the same file again would not be a change.
          target.value = "";
        }}
      />
    </>
  );
}
