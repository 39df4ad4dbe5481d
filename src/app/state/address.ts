import { create } from "zustand";
import { type Address, readLink, writeLink } from "./link.ts";
import { dismiss } from "./notice.ts";

export const useAddress = create<Address>(() => readLink(location.hash));

/** `push` makes a step that Back undoes; `replace` is for small edits. */
export function navigate(address: Address, how: "push" | "replace"): void {
  const link = writeLink(address);
  if (link !== location.hash) history[`${how}State`](null, "", link);
  useAddress.setState(readLink(link), true);
}

addEventListener("hashchange", () => {
  dismiss();
  useAddress.setState(readLink(location.hash), true);
});
