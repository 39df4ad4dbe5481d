/** A copy with room for at least `length` numbers. */
export function grown<Numbers extends Int32Array | Float64Array>(numbers: Numbers, length: number): Numbers {
  const Kind = numbers.constructor as new (length: number) => Numbers;
  const larger = new Kind(Math.max(length, numbers.length * 2));
  larger.set(numbers);
  return larger;
}

/** The numbers from 0 up to, but not including, `count`. */
export function upTo(count: number): Int32Array {
  const numbers = new Int32Array(count);
  for (let number = 0; number < count; number++) numbers[number] = number;
  return numbers;
}

/** Like `Int32Array.from` with a function, which is several times slower for long lists. */
export function intsOf(count: number, numberAt: (index: number) => number): Int32Array {
  const numbers = new Int32Array(count);
  for (let index = 0; index < count; index++) numbers[index] = numberAt(index);
  return numbers;
}

/** The same for `Float64Array.from`. */
export function floatsOf(count: number, numberAt: (index: number) => number): Float64Array {
  const numbers = new Float64Array(count);
  for (let index = 0; index < count; index++) numbers[index] = numberAt(index);
  return numbers;
}

/** The same for `Array.from`. */
export function valuesOf<Value>(count: number, valueAt: (index: number) => Value): Value[] {
  const values = new Array<Value>(count);
  for (let index = 0; index < count; index++) values[index] = valueAt(index);
  return values;
}
