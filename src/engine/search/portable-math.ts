// Math.log and Math.exp may differ in the last digit between runtimes, and one such digit changes a whole run.
// These use only the four basic operations, which IEEE 754 fixes exactly.

export function log(number: number): number {
  let halvings = 0;
  let rest = number;
  for (; rest > 1.5; halvings++) rest /= 2;
  for (; rest < 0.75; halvings--) rest *= 2;
  const ratio = (rest - 1) / (rest + 1);
  let series = 0;
  for (let odd = 21; odd >= 1; odd -= 2) series = series * ratio * ratio + 1 / odd;
  return 2 * ratio * series + halvings * Math.LN2;
}

export function exp(power: number): number {
  let doublings = Math.round(power / Math.LN2);
  const rest = power - doublings * Math.LN2;
  let result = 1;
  for (let term = 12; term >= 1; term--) result = 1 + (result * rest) / term;
  for (; doublings > 0; doublings--) result *= 2;
  for (; doublings < 0; doublings++) result /= 2;
  return result;
}
