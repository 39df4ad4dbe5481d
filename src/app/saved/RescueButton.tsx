import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { storageFault } from "../state/database.ts";
import { download } from "../state/download.ts";
import { reportFailure } from "../state/notice.ts";
import { readWork, useSavedWork } from "../state/storage.ts";
import { Button } from "../ui/Button.tsx";

/** Hands out saved work that cannot be opened, as the file that it is stored as. */
export function RescueButton({ work }: { work?: string }): ReactNode {
  const isSaved = useSavedWork((all) => all.some(({ id }) => id === work));
  if (!work || !isSaved) return null;
  const rescue = (): Promise<void> =>
    readWork(work).then(
      (saved) => saved && download("saved-work.json", saved.contents.text),
      (error) => reportFailure("Saved work could not be read", storageFault(error)),
    );
  return (
    <Button icon={Download} onClick={rescue}>
      Download the data
    </Button>
  );
}
