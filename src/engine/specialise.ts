/** Takes a kernel, a factory that uses nothing but its arguments, and gives one that does the same. */
export type Specialise = <Kernel extends (...parts: never[]) => unknown>(kernel: Kernel) => Kernel;

export const shared: Specialise = (kernel) => kernel;

let copies = 0;
let possible: boolean | undefined;

/**
 * Gives a kernel its own copy of the code. One closure serving many rules goes megamorphic; a copy sees one rule,
 * so the runtime inlines its calls and treats its arrays as constants. Only the kernel's text and a counter are
 * compiled. Where a page's policy forbids that, or a bundler has rewritten the text, the kernel itself is used.
 */
export const specialise: Specialise = (kernel) => (canCompile() ? copy(kernel) : kernel);

/** Whether text can be compiled here. It is tried only once, since a page's policy may report each attempt. */
export function canCompile(): boolean {
  possible ??= copiesWork();
  return possible;
}

// The counter keeps the runtime's cache from handing back an earlier copy.
const copy: Specialise = (kernel) => new Function(`"use strict"; return ${kernel} /* ${copies++} */`)();

function copiesWork(): boolean {
  const sample = (item: { size?: number }): (() => number) => {
    const size = (): number => item?.size ?? 1;
    return size;
  };
  try {
    return copy(sample)({})() === 1;
  } catch {
    return false;
  }
}
