import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { javascript } from "@codemirror/lang-javascript";
import { bracketMatching, HighlightStyle, indentOnInput, syntaxHighlighting } from "@codemirror/language";
import { highlightSelectionMatches, searchKeymap } from "@codemirror/search";
import type { Extension } from "@codemirror/state";
import {
  EditorView,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  tooltips,
} from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { typeHelp } from "./editor-types.ts";

const color = (name: string): string => `var(--color-${name})`;

// CodeMirror's own underline is a data: image, which a strict policy refuses.
const underlined = (name: string): Record<string, string> => ({
  background: color(`${name}-soft`),
  textDecoration: `underline wavy ${color(name)}`,
  textUnderlineOffset: "3px",
});

const highlighting = HighlightStyle.define([
  { tag: [tags.comment, tags.punctuation, tags.operator], color: color("muted") },
  { tag: [tags.keyword, tags.bool, tags.null], color: color("accent") },
  { tag: [tags.string, tags.regexp], color: color("good") },
  { tag: [tags.number, tags.function(tags.variableName), tags.function(tags.propertyName)], color: color("warn") },
  { tag: tags.typeName, fontStyle: "italic" },
]);

// In the app's own variables, so that one theme serves for light and dark.
const theme = EditorView.theme({
  "&": { height: "100%", fontSize: "12px" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--font-mono)", lineHeight: "19px" },
  ".cm-content": { padding: "12px 0", caretColor: color("ink"), outline: "none" },
  ".cm-gutters": { background: color("surface"), color: color("muted"), border: "none" },
  ".cm-lineNumbers .cm-gutterElement": { padding: "0 8px 0 16px" },
  ".cm-activeLineGutter": { background: "none" },
  "&.cm-focused .cm-activeLineGutter": { background: color("accent-soft"), color: color("ink") },
  ".cm-selectionMatch, &.cm-focused .cm-matchingBracket": { background: color("accent-soft") },
  ".cm-searchMatch": { background: color("warn-soft"), outline: `1px solid ${color("warn")}` },
  ".cm-lintRange-error": underlined("bad"),
  ".cm-lintRange-warning": underlined("warn"),
  ".cm-tooltip, .cm-panels": { background: color("sunken"), color: color("ink"), borderColor: color("line") },
  ".cm-tooltip": { borderRadius: "6px" },
  ".cm-tooltip-autocomplete ul li[aria-selected]": { background: color("accent"), color: color("on-accent") },
  ".cm-button, .cm-textfield": {
    background: color("surface"),
    border: `1px solid ${color("line-strong")}`,
    borderRadius: "6px",
    fontSize: "12px",
  },
});

/** Tab is left to the browser, so that the keyboard can get out of the editor. */
export const editorSetup: Extension = [
  lineNumbers(),
  highlightActiveLineGutter(),
  // Shows the characters that could make shared code look other than it is.
  highlightSpecialChars({ addSpecialChars: /[\u202a-\u202e\u2066-\u2069]/g }),
  highlightSelectionMatches(),
  EditorView.lineWrapping,
  history(),
  indentOnInput(),
  bracketMatching(),
  closeBrackets(),
  typeHelp,
  // The pane around the editor would cut them off.
  tooltips({ position: "fixed" }),
  javascript({ typescript: true }),
  syntaxHighlighting(highlighting),
  keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...searchKeymap, ...historyKeymap]),
  EditorView.contentAttributes.of({ "aria-label": "Code", tabindex: "0" }),
  theme,
];
