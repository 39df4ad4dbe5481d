// The header's link has no set-up in it, so the tab remembers its last one, as the address had it.

const KEY = "plansmith-benchmark-setup";

let inMemory = "";

export function rememberQuery(query: string): void {
  inMemory = query;
  try {
    sessionStorage.setItem(KEY, query);
  } catch {
    // Where storage is blocked, it lasts until a reload.
  }
}

export function lastQuery(): string {
  try {
    return inMemory || (sessionStorage.getItem(KEY) ?? "");
  } catch {
    return inMemory;
  }
}
