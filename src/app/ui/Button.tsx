import type { LucideIcon } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";

const LOOKS = {
  primary: "bg-accent text-on-accent shadow-xs enabled:hover:brightness-110",
  plain: "border border-line-strong/50 bg-surface shadow-xs enabled:hover:bg-sunken",
  quiet: "text-muted enabled:hover:bg-sunken enabled:hover:text-ink",
};

interface Props extends ComponentProps<"button"> {
  readonly look?: keyof typeof LOOKS;
  readonly icon?: LucideIcon;
}

export function Button({ look = "plain", icon: Icon, className = "", children, ...rest }: Props): ReactNode {
  return (
    <button
      type="button"
      className={`inline-flex h-9 items-center justify-center gap-2 whitespace-nowrap rounded-lg font-medium transition disabled:opacity-45 ${children ? "px-3" : "w-9 shrink-0"} ${LOOKS[look]} ${className}`}
      {...rest}
    >
      {Icon && <Icon className="size-4 shrink-0" />}
      {children}
    </button>
  );
}

/** A minor action, drawn as a link. */
export function TextButton({ className = "", ...rest }: ComponentProps<"button">): ReactNode {
  return (
    <button type="button" className={`rounded-sm font-medium text-accent hover:underline ${className}`} {...rest} />
  );
}
