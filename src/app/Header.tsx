import { ChevronRight, Moon, Sun } from "lucide-react";
import type { ReactNode } from "react";
import { tip } from "../views/Tooltip.tsx";
import { switchTheme, useTheme } from "./state/theme.ts";
import { Button } from "./ui/Button.tsx";

export function Header({ title }: { title?: string }): ReactNode {
  const dark = useTheme((theme) => theme === "dark");
  const label = `Switch to the ${dark ? "light" : "dark"} theme`;
  return (
    <header className="flex h-14 shrink-0 items-center gap-2 border-b bg-surface px-4">
      <a
        href="#/"
        className="flex shrink-0 items-center gap-2 rounded-md font-semibold text-base tracking-tight"
        {...tip(title && "All examples")}
      >
        <img src="./icon.svg" alt="" className="size-7" />
        Plansmith
      </a>
      {title && (
        <>
          <ChevronRight className="size-4 shrink-0 text-muted" />
          <h1 className="truncate font-medium sm:text-base">{title}</h1>
        </>
      )}
      <Button
        look="quiet"
        icon={dark ? Sun : Moon}
        aria-label={label}
        className="ml-auto"
        onClick={switchTheme}
        {...tip(label)}
      />
    </header>
  );
}
