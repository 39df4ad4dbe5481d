/** Names that differ even without letter case, as files and sheets must. `safe` has room for a number at the end. */
export function distinctNames(names: readonly string[], safe: (name: string) => string): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    let given = safe(name);
    for (let count = 2; taken.has(given.toLowerCase()); count++) given = `${safe(name)} (${count})`;
    taken.add(given.toLowerCase());
    return given;
  });
}

const shortened = (name: string, most: number): string =>
  name
    .slice(0, most)
    .replace(/\p{Cs}/gu, "")
    .trim();

/** A name that every file system takes, and that leads out of no folder. */
export function fileNameOf(name: string): string {
  const plain = shortened(name.normalize().replace(/[\p{C}<>:"/\\|?*]+/gu, " "), 60).replace(/^[. ]+|[. ]+$/g, "");
  return /^(con|prn|aux|nul|com\d|lpt\d)?(\.|$)/i.test(plain) ? `_${plain}` : plain;
}

/** A sheet's name has at most 31 characters, and none of those that formulas use. */
export function sheetNameOf(name: string): string {
  const plain = shortened(name.replace(/[\p{C}[\]:*?/\\]+/gu, " "), 25).replace(/^[' ]+|[' ]+$/g, "");
  return /^(history)?$/i.test(plain) ? `${plain}_` : plain;
}
