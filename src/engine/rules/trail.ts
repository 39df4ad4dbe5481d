import { grown } from "../growth.ts";

/** Whole numbers whose writes can be taken back. They start at zero, so untouched pages cost no memory. */
export class IntCells {
  constructor(
    private readonly trail: Trail,
    private readonly id: number,
    readonly data: Int32Array,
  ) {}

  set(index: number, value: number): void {
    const { trail, data } = this;
    const top = trail.intTop;
    const log = top < trail.intLog.length ? trail.intLog : trail.growInts();
    log[top] = this.id;
    log[top + 1] = index;
    log[top + 2] = data[index];
    trail.intTop = top + 3;
    data[index] = value;
  }
}

/** The same for any numbers. A class of its own keeps both `set` methods monomorphic. */
export class FloatCells {
  constructor(
    private readonly trail: Trail,
    private readonly id: number,
    readonly data: Float64Array,
  ) {}

  set(index: number, value: number): void {
    const { trail, data } = this;
    const top = trail.floatTop;
    const log = top < trail.floatLog.length ? trail.floatLog : trail.growFloats();
    log[top] = this.id;
    log[top + 1] = index;
    log[top + 2] = data[index];
    trail.floatTop = top + 3;
    data[index] = value;
  }
}

/** A log of writes to the rules' state, so that a refused move is taken back without running any rule. */
export class Trail {
  intLog = new Int32Array(3 * 256);
  floatLog = new Float64Array(3 * 256);
  intTop = 0;
  floatTop = 0;
  private readonly intArrays: Int32Array[] = [];
  private readonly floatArrays: Float64Array[] = [];

  ints(size: number): IntCells {
    const data = new Int32Array(size);
    return new IntCells(this, this.intArrays.push(data) - 1, data);
  }

  floats(size: number): FloatCells {
    const data = new Float64Array(size);
    return new FloatCells(this, this.floatArrays.push(data) - 1, data);
  }

  undoTo(intTop: number, floatTop: number): void {
    const { intLog, floatLog, intArrays, floatArrays } = this;
    for (let at = this.intTop - 3; at >= intTop; at -= 3) intArrays[intLog[at]][intLog[at + 1]] = intLog[at + 2];
    for (let at = this.floatTop - 3; at >= floatTop; at -= 3) {
      floatArrays[floatLog[at] | 0][floatLog[at + 1] | 0] = floatLog[at + 2];
    }
    this.intTop = intTop;
    this.floatTop = floatTop;
  }

  /** Keeps the writes for good. */
  forget(): void {
    this.intTop = 0;
    this.floatTop = 0;
  }

  growInts(): Int32Array {
    this.intLog = grown(this.intLog, 0);
    return this.intLog;
  }

  growFloats(): Float64Array {
    this.floatLog = grown(this.floatLog, 0);
    return this.floatLog;
  }
}
