/** Whether a property is worked out at each read, and so may read variables as a function does. */
export function isGetter(holder: unknown, name: string): boolean {
  if (typeof holder !== "object" || Array.isArray(holder)) return false;
  for (let at = holder; at !== null && at !== Object.prototype; at = Object.getPrototypeOf(at)) {
    const found = Object.getOwnPropertyDescriptor(at, name);
    // An own property with a setter too only wraps a value, as those of reactive objects do.
    if (found) return found.get !== undefined && (at !== holder || found.set === undefined);
  }
  return false;
}
