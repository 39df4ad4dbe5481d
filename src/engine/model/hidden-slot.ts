/** A value for each of many objects, which no other code can see. */
export interface HiddenSlot<Value> {
  get(holder: object): Value | undefined;
  set(holder: object, value: Value): void;
}

/** Lets a subclass add its private fields to an object that exists already. */
class Adopting {
  constructor(holder: object) {
    // biome-ignore lint/correctness/noConstructorReturn: the returned object is what gets the subclass's fields
    return holder;
  }
}

/**
 * Does what a `WeakMap` does, but keeps each value in a private field of its object. A weak map with 100,000 keys is
 * slow to fill, and slows every garbage collection. It is still used for objects that must not be extended.
 */
export function hiddenSlot<Value>(): HiddenSlot<Value> {
  const ofSealed = new WeakMap<object, Value>();
  class Slot extends Adopting {
    #value: Value | undefined;

    static get(holder: object): Value | undefined {
      return #value in holder ? holder.#value : ofSealed.get(holder);
    }

    static set(holder: object, value: Value): void {
      if (#value in holder) holder.#value = value;
      else if (Object.isExtensible(holder)) new Slot(holder).#value = value;
      else ofSealed.set(holder, value);
    }
  }
  return Slot;
}
