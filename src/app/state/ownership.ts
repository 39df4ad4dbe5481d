/** A page that is reloaded lets go of its lock a moment after the new one has started. */
const HANDOVER_MILLISECONDS = 700;

/** The right to write one piece of saved work. */
export interface Claim {
  readonly id: string;
  /** As last read or written by this tab. 0 while nothing is stored. */
  revision: number;
  /** Its number, if it began as a copy of other work. */
  readonly copy?: number;
  release(): void;
}

/** Undefined if another tab has it open. Without Web Locks, as over plain HTTP, the revision alone guards it. */
export function claim(id: string, revision: number): Promise<Claim | undefined> {
  const unlocked = { id, revision, release() {} };
  return new Promise((resolve) => {
    if (!navigator.locks) return resolve(unlocked);
    navigator.locks
      .request(
        `plansmith-work-${id}`,
        { signal: AbortSignal.timeout(HANDOVER_MILLISECONDS) },
        () => new Promise<void>((release) => resolve({ id, revision, release })),
      )
      .catch((error) => resolve(error.name === "SecurityError" ? unlocked : undefined));
  });
}

/** For work that no other tab can know of yet. */
export function claimNew(): Claim {
  // `randomUUID` is missing over plain HTTP.
  const id = crypto.getRandomValues(new Uint32Array(3)).join("-");
  const locked = claim(id, 0);
  return { id, revision: 0, release: () => void locked.then((held) => held?.release()) };
}
