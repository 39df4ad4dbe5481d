package peers;

import ai.timefold.solver.core.api.score.HardSoftScore;

/** What the benchmark needs of every planning solution. */
public interface Plan {
  HardSoftScore getScore();

  /** The hard penalty in the example's own units. */
  default long hard() {
    return -getScore().hardScore();
  }

  /** In the example's official solution format, or null while the plan is incomplete. */
  String write();

  /** Stands for ${temperature} in the solver configuration: where annealing starts, in soft points. */
  long temperature();
}
