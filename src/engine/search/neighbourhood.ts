import type { Draw } from "../builder/move.ts";
import type { Run } from "./run.ts";
import type { Selector } from "./selectors/selector.ts";

/** A search's view of its selector: the moves of one step after another. */
export class Neighbourhood {
  readonly draw: Draw;
  readonly finite: boolean;
  private movesAtStart = -1;

  constructor(
    private readonly run: Run,
    private readonly selector: Selector,
  ) {
    const { draw, ready, exhausted } = selector;
    this.finite = exhausted !== undefined;
    // A finite selector reports its own end, and a cache may still be filling. Neither draw counts as idle.
    const patient = (): boolean => {
      const full = ready?.() ?? true;
      if (exhausted || !full) run.discountNextDraw();
      return full && draw();
    };
    this.draw = ready || exhausted ? patient : draw;
  }

  get exhausted(): boolean {
    return this.finite && Boolean(this.selector.exhausted?.());
  }

  /** Starts a step. If the last one went through every move and none was doable, the phase is over. */
  restart(): void {
    if (this.exhausted && this.run.moves === this.movesAtStart) this.run.giveUp();
    this.movesAtStart = this.run.moves;
    this.selector.restart?.();
  }

  /** Draws for ever, starting again whenever the moves run out. */
  readonly drawAny: Draw = () => {
    if (this.exhausted) this.restart();
    return this.draw();
  };
}
