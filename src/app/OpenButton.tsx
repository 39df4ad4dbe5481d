import { FolderOpen } from "lucide-react";
import { type ComponentProps, type ReactNode, useRef } from "react";
import { create } from "zustand";
import { reportFailure } from "./state/notice.ts";
import { Button } from "./ui/Button.tsx";

/** How many choices of files are being opened. */
export const useOpening = create<number>(() => 0);

/** Loads the workspace's code only now, which keeps the gallery light. */
export function openChosen(files: readonly File[], meant?: string): void {
  if (files.length === 0) return;
  useOpening.setState((count) => count + 1);
  import("./state/problem-files.ts")
    .then(
      ({ openFiles }) => openFiles(files, meant),
      (error) => reportFailure("The file could not be opened", error),
    )
    .finally(() => useOpening.setState((count) => count - 1));
}

interface Props extends ComponentProps<typeof Button> {
  /** Takes one file, in place of opening several. */
  readonly onFile?: (file: File) => void;
  /** Takes several, in place of opening them. */
  readonly onFiles?: (files: readonly File[]) => void;
}

export function OpenButton({ onFile, onFiles = openChosen, ...props }: Props): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button icon={FolderOpen} onClick={() => input.current?.click()} {...props} />
      <input
        ref={input}
        type="file"
        multiple={!onFile}
        hidden
        onChange={({ target }) => {
          const files = [...(target.files ?? [])];
          if (onFile && files[0]) onFile(files[0]);
          else onFiles(files);
          // Otherwise choosing the same file again would not be a change.
          target.value = "";
        }}
      />
    </>
  );
}
