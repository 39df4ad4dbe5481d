import { PAGE_STYLE } from "../../files/handouts/pages.ts";

// Handouts are printed from the HTML that the command writes too. It is made here on the page, from plain data.

const style = Object.assign(document.createElement("style"), { textContent: PAGE_STYLE });
document.head.append(style);

/** Prints these pages and nothing of the app. The browser's dialog also saves them as one PDF. */
export function printPages(pages: readonly string[]): void {
  document.getElementById("paper")?.remove();
  const paper = Object.assign(document.createElement("div"), {
    id: "paper",
    className: "upright",
    innerHTML: pages.join(""),
  });
  document.body.append(paper);
  addEventListener("afterprint", () => paper.remove(), { once: true });
  print();
}
