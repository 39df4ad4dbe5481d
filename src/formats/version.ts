import type { Value } from "./value.ts";

/** Refuses a file from a later Plansmith than this one, which reads its format up to version `latest`. */
export function checkVersion(stated: Value | undefined, latest: number): void {
  if (!stated || stated.integer(1) <= latest) return;
  throw stated.error(
    `This file has version ${stated.integer(1)}, and this Plansmith reads ${latest}. Update Plansmith.`,
  );
}
