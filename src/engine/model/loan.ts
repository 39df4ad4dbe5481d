/** An object's enumerable properties, in order. */
type Properties = readonly (readonly [name: string, property: PropertyDescriptor])[];

const propertiesOf = (object: object): Properties =>
  Object.keys(object).map((name) => [name, Object.getOwnPropertyDescriptor(object, name) as PropertyDescriptor]);

/** Whether some properties can be set on an object and all of it put back, with no setter hearing of it. */
export const canBorrow = (object: object, names: readonly string[] = []): boolean =>
  Object.isExtensible(object) &&
  Object.keys(object).every((name) => {
    const property = Object.getOwnPropertyDescriptor(object, name) as PropertyDescriptor;
    return property.configurable && !property.set;
  }) &&
  names.every((name) => {
    const property = Object.getOwnPropertyDescriptor(object, name);
    return property ? property.writable && property.enumerable : !(name in object);
  });

/**
 * Borrows the caller's own objects to serve as the views, so that a `Map` or `Set` keyed by them still finds them. They
 * have the views' properties only between `begin` and `end`, and no other code may run in between.
 */
export class Loan {
  private open = false;
  /** For each object, the properties that it does not have at present. */
  private readonly aside = new Map<object, Properties>();

  /** `ownOf` gives the caller's object that stands for one of the problem's. */
  constructor(readonly ownOf: (item: object) => object) {}

  /** Gives an object the properties of a view. The loan must have begun. */
  add(object: object, view: object): void {
    this.aside.set(object, exchange(object, propertiesOf(view)));
  }

  begin(): void {
    this.turn(true);
  }

  end(): void {
    this.turn(false);
  }

  /** Does some work with the loan open or not, and leaves it as it was. */
  while<Result>(open: boolean, work: () => Result): Result {
    const was = this.open;
    this.turn(open);
    try {
      return work();
    } finally {
      this.turn(was);
    }
  }

  private turn(open: boolean): void {
    if (open === this.open) return;
    this.open = open;
    for (const [object, properties] of this.aside) this.aside.set(object, exchange(object, properties));
  }
}

/** Returns the properties that the object had. */
function exchange(object: object, wanted: Properties): Properties {
  const had = propertiesOf(object);
  let kept = 0;
  while (kept < had.length && had[kept][0] === wanted[kept]?.[0]) kept++;
  for (let at = had.length - 1; at >= kept; at--) Reflect.deleteProperty(object, had[at][0]);
  for (let at = 0; at < wanted.length; at++) {
    if (at >= kept || !sameProperty(had[at][1], wanted[at][1]))
      Reflect.defineProperty(object, wanted[at][0], wanted[at][1]);
  }
  return had;
}

/** Most properties are facts that a view shares, and defining one again is slow. */
const sameProperty = (a: PropertyDescriptor, b: PropertyDescriptor): boolean =>
  a.writable === true && b.writable === true && a.configurable === b.configurable && Object.is(a.value, b.value);
