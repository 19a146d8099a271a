/** HiGHS's tolerances are shares of a program's largest figures. Past this ratio they swamp a proof about a small result. */
const WIDEST_RATIO = 1e5;

/** Whether a bound from HiGHS counts as a proof about `value`, where amounts as large as `scale` went in. */
export function isWellScaled(scale: number, value: number): boolean {
  return scale <= WIDEST_RATIO * Math.max(1, Math.abs(value));
}

/** Past this, HiGHS's integer search cuts off solutions that are feasible, however alike the figures are. */
export const LARGEST_COEFFICIENT = 1e7;

/** The unit of money that brings `scale` down to a size that suits HiGHS. It is a power of two, so dividing by it rounds nothing. */
export function unitFor(scale: number): number {
  return 2 ** Math.max(0, Math.ceil(Math.log2(scale / WIDEST_RATIO)));
}
