import { ChevronRight, LayoutGrid, Moon, Sun } from "lucide-react";
import type { ReactNode } from "react";
import { tip } from "../views/Tooltip.tsx";
import { type Page, pages } from "./pages.ts";
import { useHost } from "./state/host.ts";
import { switchTheme, useTheme } from "./state/theme.ts";
import { Button } from "./ui/Button.tsx";

const GALLERY = { id: "", title: "Examples", icon: LayoutGrid };

export function Header({ title, page }: { title?: string; page?: Page }): ReactNode {
  const dark = useTheme((theme) => theme === "dark");
  const label = `Switch to the ${dark ? "light" : "dark"} theme`;
  const own = useHost(({ isAlone }) => isAlone);
  const links = own ? [{ ...GALLERY, title: "Plan" }, ...pages.filter(({ forAny }) => forAny)] : [GALLERY, ...pages];
  const current = page ?? (own || !title ? links[0] : undefined);
  return (
    <header className="flex h-12 shrink-0 items-center gap-2 border-b bg-surface pr-2 pl-3 sm:h-14 sm:px-4">
      <a
        href="#/"
        className="flex shrink-0 items-center gap-2 rounded-md font-semibold text-base tracking-tight"
        {...tip(own ? undefined : title && "All examples")}
      >
        <img src="./icon.svg" alt="" className="size-7" />
        <span className={title && "max-sm:sr-only"}>Plansmith</span>
      </a>
      {title && (
        <>
          <ChevronRight className="size-4 shrink-0 text-muted max-sm:hidden" />
          <h1 className="truncate font-medium sm:text-base">{title}</h1>
        </>
      )}
      <nav aria-label="Pages" className="ml-auto flex shrink-0 sm:gap-1">
        {links.map((link) => (
          <a
            key={link.id}
            href={`#/${link.id}`}
            aria-current={link === current ? "page" : undefined}
            className="flex h-9 items-center gap-2 rounded-lg px-2 sm:px-2.5 font-medium text-muted hover:text-ink aria-[current]:bg-sunken aria-[current]:text-ink"
          >
            <link.icon className="size-4" />
            <span className="max-md:sr-only">{link.title}</span>
          </a>
        ))}
      </nav>
      <Button look="quiet" icon={dark ? Sun : Moon} aria-label={label} onClick={switchTheme} {...tip(label)} />
    </header>
  );
}
