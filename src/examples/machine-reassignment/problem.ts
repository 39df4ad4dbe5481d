export interface Resource {
  readonly name: string;
  /** A moved process needs it on both machines, as it does disk space while it is copied. */
  readonly transient: boolean;
  /** The cost of each unit above a machine's safety capacity. */
  readonly loadWeight: number;
}

/** As narrow as its numbers allow: 5,000 machines have 25 million move costs. */
export type MoveCosts = Uint8Array | Uint32Array;

export interface Machine {
  readonly index: number;
  readonly name: string;
  readonly neighborhood: number;
  readonly location: number;
  /** By resource. */
  readonly capacities: readonly number[];
  readonly safetyCapacities: readonly number[];
  /** By machine: what it costs to move a process from here to there. */
  readonly moveCosts: MoveCosts;
}

export interface Service {
  readonly index: number;
  readonly name: string;
  /** In how many locations it must run. */
  readonly spread: number;
  /** The services that it needs close by, each once. Positions, since a long chain of links is too deep to clone. */
  readonly dependsOn: readonly number[];
}

export interface Process {
  readonly name: string;
  readonly service: Service;
  /** By resource. */
  readonly needs: readonly number[];
  readonly moveCost: number;
  readonly initial: Machine;
  machine?: Machine;
}

/** For each free unit of the first resource, a machine should have `ratio` free units of the second. */
export interface Balance {
  readonly first: number;
  readonly second: number;
  readonly ratio: number;
  readonly weight: number;
}

export interface MoveWeights {
  readonly process: number;
  readonly service: number;
  readonly machine: number;
}

export interface Cluster {
  readonly name: string;
  readonly resources: readonly Resource[];
  readonly machines: readonly Machine[];
  readonly services: readonly Service[];
  readonly processes: readonly Process[];
  readonly balances: readonly Balance[];
  readonly moveWeights: MoveWeights;
}
