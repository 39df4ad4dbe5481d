import { Highlight, type PrismTheme } from "prism-react-renderer";
import type { ReactNode } from "react";

const colored = (color: string, ...types: string[]): PrismTheme["styles"][number] => ({
  types,
  style: { color: `var(--color-${color})` },
});

const THEME: PrismTheme = {
  plain: {},
  styles: [
    colored("muted", "comment", "punctuation", "operator"),
    colored("accent", "keyword"),
    colored("good", "string"),
    colored("warn", "function", "number"),
  ],
};

export function SourceCode({ code }: { code: string }): ReactNode {
  return (
    <Highlight code={code.trimEnd()} language="typescript" theme={THEME}>
      {({ tokens, getTokenProps }) => (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard has to reach it to scroll it.
        <pre tabIndex={0} className="overflow-auto p-4 text-xs leading-5 -outline-offset-2">
          {tokens.map((line, row) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: the text never changes.
            <div key={row}>
              {line.map((token, at) => (
                // biome-ignore lint/suspicious/noArrayIndexKey: as above.
                <span key={at} {...getTokenProps({ token })} />
              ))}
            </div>
          ))}
        </pre>
      )}
    </Highlight>
  );
}
