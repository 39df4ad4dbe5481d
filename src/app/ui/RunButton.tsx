import { Play, Square } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { Button } from "./Button.tsx";

interface Props extends ComponentProps<"button"> {
  readonly running: boolean;
  readonly onStart: () => void;
  readonly onStop: () => void;
}

/** A page's main action, which turns into Stop while it runs. */
export function RunButton({ running, onStart, onStop, className = "", children, ...rest }: Props): ReactNode {
  return (
    <Button
      look="primary"
      icon={running ? Square : Play}
      className={`sm:w-28 [&>svg]:fill-current ${className}`}
      // The second click of a double click would take back the first.
      onClick={({ detail }) => detail < 2 && (running ? onStop() : onStart())}
      {...rest}
    >
      {running ? "Stop" : children}
    </Button>
  );
}
