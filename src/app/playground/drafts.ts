import { create } from "zustand";
import { navigate, useAddress } from "../state/address.ts";
import { reportFailure } from "../state/notice.ts";
import { unpackCode } from "./share.ts";
import { templates } from "./templates.ts";

const DRAFT_KEY = "plansmith.v1.playground.draft.";
const LAST_KEY = "plansmith.v1.playground.last";
/** "yes" for a copy of a link that may run unasked, and "no" for any draft while its code starts. */
const RUNS_KEY = "plansmith.v1.playground.runs.";
const PAGE = "playground";
const COPY = "link-";
/** The id of a link's code, which is not stored until it is edited or run. */
export const SHARED = "shared";

interface Drafts {
  /** The visitor's text by id: a template that they have changed, or their copy of a link's code. */
  readonly texts: ReadonlyMap<string, string>;
  /** What the editor holds. Missing while a link is unpacked. */
  readonly open?: {
    readonly id: string;
    readonly code: string;
    readonly serial: number;
    /** It runs only when Solve is pressed. */
    readonly held: boolean;
  };
  /** The browser refused the last write. */
  readonly unsaved: boolean;
}

/** Storage can be full or blocked. The text then lasts for this visit. */
function withStorage<Answer>(use: (storage: Storage) => Answer): { answer: Answer } | undefined {
  try {
    return { answer: use(localStorage) };
  } catch {
    return undefined;
  }
}

const stored = (storage: Storage): [string, string][] =>
  Object.entries(storage).flatMap(([key, text]) =>
    key.startsWith(DRAFT_KEY) ? [[key.slice(DRAFT_KEY.length), text]] : [],
  );

export const useDrafts = create<Drafts>(() => ({ texts: new Map(withStorage(stored)?.answer), unsaved: false }));

/** What the workspace, its links and its saved work call a draft's planner. */
export const keyOf = (id: string): string => `${PAGE}/${id}`;

export const templateOf = (id: string): string | undefined => templates.find((one) => one.id === id)?.code;
const codeOf = (id: string): string | undefined => useDrafts.getState().texts.get(id) ?? templateOf(id);

/** The templates, then the copies of links, oldest first. */
export function choicesOf({ texts, open }: Pick<Drafts, "texts" | "open">): { value: string; label: string }[] {
  const copies = [...texts.keys()].filter((id) => id.startsWith(COPY)).sort();
  return [
    ...templates.map(({ id, title }) => ({ value: id, label: texts.has(id) ? `${title} (edited)` : title })),
    ...copies.map((id, at) => ({ value: id, label: `Copy of a link${at > 0 ? ` ${at + 1}` : ""}` })),
    ...(open?.id === SHARED ? [{ value: SHARED, label: "From a link" }] : []),
  ];
}

let serial = 0;

function show(id: string, code: string): void {
  const runs = withStorage((storage) => storage.getItem(RUNS_KEY + id))?.answer;
  const held = code !== templateOf(id) && (runs ? runs === "no" : templateOf(id) === undefined);
  // An editor's line breaks are single characters, and the checker's positions must agree with it.
  useDrafts.setState({ open: { id, code: code.replace(/\r\n?/g, "\n"), held, serial: ++serial } });
}

/** The address names the draft, so that each tab comes back to its own after a reload. */
function remember(id: string): void {
  withStorage((storage) => storage.setItem(LAST_KEY, id));
  if (useAddress.getState().example !== keyOf(id)) navigate({ example: keyOf(id) }, "replace");
}

export function openDraft(wanted: string | null | undefined): void {
  const known = [wanted, withStorage((storage) => storage.getItem(LAST_KEY))?.answer];
  const id = known.find((one) => one && codeOf(one) !== undefined) ?? templates[0].id;
  if (id !== useDrafts.getState().open?.id) show(id, codeOf(id) ?? "");
  remember(id);
}

/** Shows what the address asks for. It runs nothing. */
export async function followAddress(place: string | undefined, query: string, left: AbortSignal): Promise<void> {
  const [page, draft] = place?.split("/") ?? [];
  if (page !== PAGE) return;
  const fields = new URLSearchParams(query);
  if (!fields.has("code")) return openDraft(draft ?? fields.get("draft"));
  useDrafts.setState({ open: undefined });
  try {
    const code = await unpackCode(query);
    if (!left.aborted) show(SHARED, code);
  } catch (error) {
    if (left.aborted) return;
    reportFailure("The link could not be opened", error);
    openDraft(undefined);
  }
}

function hold(id: string, code: string | undefined): void {
  const texts = new Map(useDrafts.getState().texts);
  if (code === undefined) texts.delete(id);
  else texts.set(id, code);
  useDrafts.setState({ texts });
}

function store(id: string, code: string | undefined): void {
  hold(id, code);
  const key = DRAFT_KEY + id;
  const saved = withStorage((storage) => (code === undefined ? storage.removeItem(key) : storage.setItem(key, code)));
  useDrafts.setState({ unsaved: !saved });
}

/** Keeps every keystroke. A link's code becomes a draft of its own, and so replaces no other. */
export function edit(code: string): void {
  const { open } = useDrafts.getState();
  if (!open || code === open.code) return;
  const id = open.id === SHARED ? `${COPY}${Date.now()}` : open.id;
  useDrafts.setState({ open: { ...open, id, code } });
  store(id, code === templateOf(id) ? undefined : code);
  if (id !== open.id) remember(id);
}

/** Lets the open code run from now on, and gives the id of its draft. A link's code becomes one for that. */
export function allow(): string {
  const { open, texts } = useDrafts.getState();
  if (!open?.held) return open?.id ?? SHARED;
  const [same] = [...texts].find(([id, text]) => id.startsWith(COPY) && text === open.code) ?? [];
  const id = open.id === SHARED ? (same ?? `${COPY}${Date.now()}`) : open.id;
  useDrafts.setState({ open: { ...open, id, held: false } });
  store(id, open.code);
  remember(id);
  return id;
}

/** Code that takes the tab down as it starts must not do so again on every visit. */
export async function whileStarting(id: string, starting: Promise<unknown>): Promise<void> {
  const note = (runs: string): unknown => withStorage((storage) => storage.setItem(RUNS_KEY + id, runs));
  const survived = (): unknown => note("yes");
  note("no");
  addEventListener("pagehide", survived);
  await starting.finally(() => {
    removeEventListener("pagehide", survived);
    survived();
  });
}

export function deleteCopy(id: string): void {
  withStorage((storage) => storage.removeItem(RUNS_KEY + id));
  store(id, undefined);
  openDraft(undefined);
}

// Two tabs on one draft follow each other, so neither writes an old text over a newer one.
addEventListener("storage", ({ key, newValue }) => {
  if (!key?.startsWith(DRAFT_KEY)) return;
  const id = key.slice(DRAFT_KEY.length);
  hold(id, newValue ?? undefined);
  const { open } = useDrafts.getState();
  if (open?.id !== id) return;
  // A copy that was deleted there stays for as long as it is open here.
  hold(id, newValue ?? (templateOf(id) ? undefined : open.code));
  useDrafts.setState({ open: { ...open, code: codeOf(id) ?? open.code } });
});
