const SERIES = [
  ["#2f74d0", "#5b96f0"],
  ["#e69f00", "#f0b232"],
  ["#009e73", "#25bd92"],
  ["#cc79a7", "#e08fbc"],
  ["#6a51b8", "#bb96ff"],
  ["#999933", "#b9b94e"],
  ["#56b4e9", "#7fcdf7"],
  ["#882255", "#c2548b"],
  ["#44aa99", "#63c9b8"],
  ["#7d8899", "#94a0b3"],
];

/** The app's colours, light and dark, for a file that has to stand alone. */
const COLOURS: Record<string, readonly string[]> = {
  page: ["#f5f6f8", "#0d1017"],
  surface: ["#ffffff", "#161a23"],
  sunken: ["#eef0f4", "#202531"],
  line: ["#dfe3ea", "#2b3140"],
  "line-strong": ["#aab2c0", "#586174"],
  ink: ["#161b26", "#eceff5"],
  muted: ["#586174", "#a0a9ba"],
  accent: ["#2456d6", "#82a8ff"],
  good: ["#08704f", "#56d3a4"],
  "good-soft": ["#e1f4ec", "#123027"],
  bad: ["#bd3409", "#ff9068"],
  "bad-soft": ["#fdebe3", "#3d1f16"],
  warn: ["#855a00", "#f0c45c"],
  "warn-soft": ["#fcf2d6", "#352b12"],
  ...Object.fromEntries(SERIES.map((pair, at) => [`series-${at}`, pair])),
};

const variables = (theme: number): string =>
  Object.entries(COLOURS)
    .map(([name, pair]) => `--color-${name}:${pair[theme]};`)
    .join("");

export const PAGE_STYLE = `
:root { color-scheme: light dark; ${variables(0)} }
@media screen and (prefers-color-scheme: dark) { :root { ${variables(1)} } }
* { box-sizing: border-box; margin: 0; }
body { background: var(--color-page); color: var(--color-ink); font: 14px/1.45 Inter, system-ui, sans-serif; }
main { max-width: 76rem; margin: auto; padding: clamp(1.5rem, 4vw, 3rem) clamp(0.75rem, 3vw, 2rem); }
header { margin-bottom: 1.5rem; color: var(--color-muted); overflow-wrap: anywhere; }
header p:first-child { color: var(--color-accent); font-weight: 600; }
h1 { margin: 0.25rem 0; color: var(--color-ink); font-size: 1.875rem; line-height: 1.2; letter-spacing: -0.02em; }
@media print { body { background: none; print-color-adjust: exact; } figure, tr { break-inside: avoid; } }
`;

/** For what is inside `.report`, in the file and in the app. */
export const REPORT_STYLE = `
.report { display: grid; grid-template-columns: minmax(0, 1fr); gap: 1.25rem; font-variant-numeric: tabular-nums; }
.report section { padding: clamp(1rem, 3vw, 1.5rem); border: 1px solid var(--color-line); border-radius: 0.75rem; background: var(--color-surface); }
.report h2, .report h3 { font-size: 1rem; font-weight: 600; overflow-wrap: anywhere; }
.report h3 { margin-top: 1.5rem; font-size: 0.875rem; }
.report .verdict { display: flex; flex-wrap: wrap; align-items: start; justify-content: space-between; gap: 0.75rem 2rem; }
.report .verdict > div { flex: 1 1 16rem; min-width: 0; }
.report .verdict h2 { font-size: 1.25rem; line-height: 1.4; letter-spacing: -0.01em; }
.report .lead, .report .small, .report .note { color: var(--color-muted); overflow-wrap: anywhere; }
.report .lead { margin-top: 0.125rem; }
.report .small { margin-top: 0.75rem; font-size: 0.75rem; }
.report ul.small { padding-left: 1.25rem; list-style: disc; }
.report .note { font-size: 0.75rem; font-weight: 400; }
.report span.note:not(:first-child), .report figcaption .note, .report .solver + .badge { margin-left: 0.5rem; }
.report .unseen { opacity: 0; font-size: 0; }
.report .scroll {
  margin-top: 1rem;
  overflow-x: auto;
  /* A shade at the edge says that there is more, until the cover that scrolls along reaches it. */
  background:
    linear-gradient(var(--color-surface) 0 0) right / 1rem 100% no-repeat local,
    linear-gradient(to left, var(--color-line), transparent) right / 1rem 100% no-repeat;
}
.report table { width: 100%; border-collapse: collapse; }
.report th, .report td { padding: 0.5rem 0.625rem; border-top: 1px solid var(--color-line); text-align: left; white-space: nowrap; }
.report th { font-weight: 500; }
.report thead th { border: 0; color: var(--color-muted); font-size: 0.75rem; font-weight: 600; }
.report tr > :first-child { padding-left: 0; }
.report tr > :last-child { padding-right: 0; }
.report tr:has(.unseen) > * { border: 0; padding-top: 0; }
.report .figure { text-align: right; }
.report .figure + :not(.figure) { padding-left: 1.75rem; }
.report .prose { display: block; min-width: 12rem; white-space: pre-wrap; overflow-wrap: anywhere; }
.report .best { color: var(--color-good); font-weight: 600; }
.report .best .cost::before { content: "★ "; font-size: 0.75rem; }
.report .placed { display: flex; align-items: baseline; }
.report .rank { flex: none; width: 1.75rem; color: var(--color-muted); }
.report .solver { display: inline-flex; align-items: baseline; gap: 0.5rem; width: max-content; max-width: min(22rem, 38vw); white-space: normal; overflow-wrap: anywhere; }
.report :is(summary, .legend) .solver { max-width: 90%; }
.report .solver i { flex: none; width: 0.625rem; height: 0.625rem; border-radius: 50%; background: var(--c); }
.report .legend { display: flex; flex-wrap: wrap; gap: 0.25rem 1.25rem; margin-top: 1rem; font-size: 0.75rem; }
.report .badge { padding: 0.125rem 0.5rem; border-radius: 1rem; background: var(--color-sunken); color: var(--color-muted); font-size: 0.75rem; font-weight: 500; }
${["good", "warn", "bad"].map((tone) => `.report .${tone} { background: var(--color-${tone}-soft); color: var(--color-${tone}); }`).join("\n")}
${SERIES.map((_, at) => `.report .s${at} { --c: var(--color-series-${at}); }`).join("\n")}
.report .other { --c: var(--color-line-strong); }
.report .charts { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 19rem), 1fr)); gap: 1.5rem 2rem; margin-top: 1.5rem; }
.report figcaption { font-weight: 500; }
.report .plot { padding: 1rem 0.875rem 1.75rem; font-size: 0.6875rem; }
.report svg { overflow: visible; }
.report .plot > svg { display: block; width: 100%; height: 11rem; }
.report text { fill: var(--color-muted); }
.report text.x { text-anchor: middle; }
.report text.y { text-anchor: end; }
.report line.rule { stroke: var(--color-line); }
.report line.mark { stroke: var(--color-muted); stroke-dasharray: 2 3; }
.report line.range { stroke: var(--c); stroke-width: 3; opacity: 0.4; }
.report .plot path { fill: none; stroke: var(--c); stroke-width: 1.75; stroke-linejoin: round; vector-effect: non-scaling-stroke; }
.report .plot path.other { stroke-width: 1; }
.report .plot path:hover { stroke-width: 3.5; }
.report .plot path.dashed { stroke-dasharray: 4 3; }
.report :is(.plot, .strip) circle { fill: var(--c); stroke: var(--color-surface); }
.report .strip { display: block; width: 9rem; height: 1rem; }
.report .bar { display: inline-flex; width: 5rem; height: 0.5rem; margin-right: 0.5rem; overflow: hidden; border-radius: 0.25rem; background: var(--color-sunken); }
.report .bar span { background: var(--c); }
.report details { margin-top: 0.75rem; padding-top: 0.75rem; border-top: 1px solid var(--color-line); }
.report summary { cursor: pointer; font-weight: 500; }
.report pre { margin-top: 0.5rem; padding: 0.75rem; border-radius: 0.5rem; background: var(--color-sunken); font: 0.75rem/1.5 ui-monospace, monospace; white-space: pre-wrap; overflow-wrap: anywhere; }
`;
