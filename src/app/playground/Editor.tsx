import { isolateHistory } from "@codemirror/commands";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import type { Text } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { type ReactNode, type Ref, useEffect, useEffectEvent, useImperativeHandle, useRef } from "react";
import { editorSetup } from "./editor-setup.ts";

export interface EditorHandle {
  goTo(line: number): void;
}

/** It underlines from `from` to `to`, or else its whole line. */
export interface Mark extends Partial<Diagnostic> {
  readonly severity: Diagnostic["severity"];
  readonly message: string;
  readonly line?: number;
}

interface Props {
  readonly ref: Ref<EditorHandle>;
  /** A text that differs from the editor's replaces it, in a step that can be undone. */
  readonly code: string;
  /** Without them, the marks stay as they are. */
  readonly marks?: readonly Mark[];
  readonly onChange: (code: string) => void;
  readonly onSolve: () => void;
  readonly onLeave: () => void;
}

/** A line without its indent. */
function rangeOf(doc: Text, line: number): { from: number; to: number } {
  const { to, text } = doc.line(Math.min(line, doc.lines));
  return { from: to - text.trimStart().length, to };
}

export function Editor({ ref, code, marks, onChange, onSolve, onLeave }: Props): ReactNode {
  const holder = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorView>(null);
  const replacing = useRef(false);
  const changed = useEffectEvent(onChange);
  const solve = useEffectEvent(() => {
    onSolve();
    return true;
  });
  const left = useEffectEvent(onLeave);
  const first = useRef(code);

  useEffect(() => {
    const view = new EditorView({
      parent: holder.current ?? undefined,
      doc: first.current,
      extensions: [
        keymap.of([{ key: "Mod-Enter", run: () => solve() }]),
        editorSetup,
        EditorView.domEventObservers({ blur: () => left() }),
        EditorView.updateListener.of(({ docChanged, state }) => {
          if (docChanged && !replacing.current) changed(state.doc.toString());
        }),
      ],
    });
    editor.current = view;
    return () => view.destroy();
  }, []);

  useEffect(() => {
    const view = editor.current;
    if (!view || view.state.doc.eq(view.state.toText(code))) return;
    replacing.current = true;
    view.dispatch({
      changes: { from: 0, to: view.state.doc.length, insert: code },
      annotations: isolateHistory.of("full"),
    });
    replacing.current = false;
  }, [code]);

  useEffect(() => {
    const view = editor.current;
    if (!view || !marks) return;
    const { doc } = view.state;
    const diagnostics = marks.flatMap(({ line, from, to, severity, message }): Diagnostic[] => {
      if (from !== undefined && to !== undefined && to <= doc.length) return [{ from, to, severity, message }];
      return line ? [{ ...rangeOf(doc, line), severity, message }] : [];
    });
    view.dispatch(setDiagnostics(view.state, diagnostics));
  }, [marks]);

  useImperativeHandle(ref, () => ({
    goTo(line) {
      const view = editor.current;
      if (!view) return;
      const anchor = rangeOf(view.state.doc, line).from;
      view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: "center" }) });
      view.focus();
    },
  }));

  return <div ref={holder} className="min-h-0 flex-1" />;
}
