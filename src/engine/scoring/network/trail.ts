import { grown } from "../../arrays.ts";

// Small arrays are cut from one heap of each kind, so that taking back a write needs no search for its array.
// Pages that are never written cost no memory.
const HEAP_SIZE = 2 ** 19;
const LARGEST_IN_HEAP = 2 ** 16;

/** Whole numbers whose writes can be taken back. They start at zero. */
export class IntCells {
  constructor(
    private readonly trail: Trail,
    /** Where they start in the heap, or for an array of their own, the complement of its number. */
    private readonly address: number,
    readonly data: Int32Array,
  ) {}

  set(index: number, value: number): void {
    this.trail.logInt(this.address, index, this.data[index]);
    this.data[index] = value;
  }

  /** Logs a write that has been made already. */
  log(index: number, old: number): void {
    this.trail.logInt(this.address, index, old);
  }

  /** The numbers that undoing could bring back. */
  overwritten(): number[] {
    return this.trail.oldInts(this.address);
  }
}

/** The same for any numbers. A class of its own keeps both `set` methods monomorphic. */
export class FloatCells {
  constructor(
    private readonly trail: Trail,
    private readonly address: number,
    readonly data: Float64Array,
  ) {}

  set(index: number, value: number): void {
    this.trail.logFloat(this.address, index, this.data[index]);
    this.data[index] = value;
  }

  /** Logs a write that has been made already. */
  log(index: number, old: number): void {
    this.trail.logFloat(this.address, index, old);
  }
}

/** A log of writes to the rules' state, so that a refused move is taken back without running any rule. */
export class Trail {
  intTop = 0;
  floatTop = 0;
  /** Threes of address, index and old value. */
  private intLog = new Int32Array(3 * 256);
  /** Twos of address and index, with the old values apart. */
  private floatLog = new Int32Array(2 * 256);
  private oldFloats = new Float64Array(256);
  private readonly intHeap: Int32Array;
  private readonly floatHeap: Float64Array;
  private intsUsed = 0;
  private floatsUsed = 0;
  private readonly intArrays: Int32Array[] = [];
  private readonly floatArrays: Float64Array[] = [];

  /** A trail that is not `undoable` needs no heaps, and starts its log afresh whenever that is full. */
  constructor(private readonly undoable = true) {
    this.intHeap = new Int32Array(undoable ? HEAP_SIZE : 0);
    this.floatHeap = new Float64Array(undoable ? HEAP_SIZE / 2 : 0);
  }

  ints(size: number): IntCells {
    const start = this.intsUsed;
    if (size > LARGEST_IN_HEAP || start + size > this.intHeap.length) {
      const data = new Int32Array(size);
      return new IntCells(this, -this.intArrays.push(data), data);
    }
    // Even an empty one gets an address of its own.
    this.intsUsed += Math.max(1, size);
    return new IntCells(this, start, this.intHeap.subarray(start, start + size));
  }

  floats(size: number): FloatCells {
    const start = this.floatsUsed;
    if (size > LARGEST_IN_HEAP || start + size > this.floatHeap.length) {
      const data = new Float64Array(size);
      return new FloatCells(this, -this.floatArrays.push(data), data);
    }
    this.floatsUsed += size;
    return new FloatCells(this, start, this.floatHeap.subarray(start, start + size));
  }

  logInt(address: number, index: number, old: number): void {
    if (this.intTop === this.intLog.length) this.growInts();
    const top = this.intTop;
    const log = this.intLog;
    log[top] = address;
    log[top + 1] = index;
    log[top + 2] = old;
    this.intTop = top + 3;
  }

  oldInts(address: number): number[] {
    const old: number[] = [];
    for (let at = 0; at < this.intTop; at += 3) if (this.intLog[at] === address) old.push(this.intLog[at + 2]);
    return old;
  }

  logFloat(address: number, index: number, old: number): void {
    if (this.floatTop === this.oldFloats.length) this.growFloats();
    const top = this.floatTop;
    const log = this.floatLog;
    log[2 * top] = address;
    log[2 * top + 1] = index;
    this.oldFloats[top] = old;
    this.floatTop = top + 1;
  }

  undoTo(intTop: number, floatTop: number): void {
    const { intLog, floatLog, oldFloats, intHeap, floatHeap } = this;
    for (let at = this.intTop - 3; at >= intTop; at -= 3) {
      const address = intLog[at];
      if (address >= 0) intHeap[address + intLog[at + 1]] = intLog[at + 2];
      else this.intArrays[~address][intLog[at + 1]] = intLog[at + 2];
    }
    for (let at = this.floatTop - 1; at >= floatTop; at--) {
      const address = floatLog[2 * at];
      if (address >= 0) floatHeap[address + floatLog[2 * at + 1]] = oldFloats[at];
      else this.floatArrays[~address][floatLog[2 * at + 1]] = oldFloats[at];
    }
    this.intTop = intTop;
    this.floatTop = floatTop;
  }

  /** Keeps the writes for good. */
  forget(): void {
    this.intTop = 0;
    this.floatTop = 0;
  }

  private growInts(): void {
    if (this.undoable) this.intLog = grown(this.intLog, 0);
    else this.intTop = 0;
  }

  private growFloats(): void {
    if (this.undoable) {
      this.floatLog = grown(this.floatLog, 0);
      this.oldFloats = grown(this.oldFloats, 0);
    } else this.floatTop = 0;
  }
}
