import { useState } from "react";

/** What `value` was before its latest change, to animate from. At first it is `value` itself. */
export function usePrevious<Value>(value: Value): Value {
  const [[before, now], setPair] = useState([value, value]);
  if (now === value) return before;
  setPair([now, value]);
  return now;
}
