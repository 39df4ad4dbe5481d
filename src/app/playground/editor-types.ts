import { autocompletion, type CompletionContext, type CompletionResult } from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { hoverTooltip } from "@codemirror/view";
import type { Description } from "../../type-check/checker.ts";
import { askChecker } from "./type-checking.ts";

function card({ signature, documentation }: Description): HTMLElement {
  const element = (tag: string, className: string, textContent = ""): HTMLElement =>
    Object.assign(document.createElement(tag), { className, textContent });
  const box = element("div", "max-w-[min(28rem,80vw)] space-y-1.5 p-2 text-xs");
  if (documentation) box.append(element("p", "font-sans", documentation));
  box.append(element("pre", "wrap-anywhere max-h-32 overflow-hidden whitespace-pre-wrap text-muted", signature));
  return box;
}

async function complete(context: CompletionContext): Promise<CompletionResult | null> {
  const { state, pos, explicit } = context;
  if (!explicit && !context.matchBefore(/[\w$."']/)) return null;
  const code = state.doc.toString();
  const found = await askChecker((checker) => checker.suggestions(code, pos));
  if (!found || found.options.length === 0) return null;
  const info = async ({ label }: { label: string }): Promise<HTMLElement | null> => {
    const description = await askChecker((checker) => checker.describeSuggestion(code, pos, label));
    return description ? card(description) : null;
  };
  return {
    from: found.from ?? context.matchBefore(/[\w$]*/)?.from ?? pos,
    options: found.options.map((option) => ({ ...option, info })),
    validFor: /^[\w$]*$/,
  };
}

/** Completion, and the type and documentation of what the pointer rests on. */
export const typeHelp: Extension = [
  autocompletion({ icons: false, override: [complete] }),
  hoverTooltip(async ({ state }, position) => {
    const found = await askChecker((checker) => checker.describe(state.doc.toString(), position));
    return found ? { pos: found.from, end: found.to, above: true, create: () => ({ dom: card(found) }) } : null;
  }),
];
