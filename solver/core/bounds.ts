/** "Proven" means equal to this share of the value, or to this amount where the value is below 1. */
const PROOF_TOLERANCE = 1e-6;
const ROUNDING = 1e-13;

/** A method contradicted itself, so nothing that it claims can be trusted. */
export class SolverFault extends Error {
  override readonly name = 'SolverFault';
}

function toleranceAt(value: number): number {
  return PROOF_TOLERANCE * Math.max(1, Math.abs(value));
}

/** What summing in another order may change, where the largest amount that goes in is of this size. */
export function roundingAt(scale: number): number {
  return ROUNDING * scale;
}

/** Whether `bound` proves that nothing is better than `value`. */
export function meetsBound(value: number, bound: number): boolean {
  return bound - value <= toleranceAt(value);
}

/** Whether `bound` lies below `value` by more than rounding. `scale` is the largest amount that went into either. */
export function fallsShort(value: number, bound: number, scale = 0): boolean {
  return Number.isNaN(bound) || (value > bound && (!Number.isFinite(value) || value - bound > toleranceAt(value) + roundingAt(scale)));
}

/** A bound on all decisions, held against the value of one in hand. Rounding is forgiven, and anything more is a fault. */
export function checkedBound(value: number, bound: number, scale = 0): number {
  if (fallsShort(value, bound, scale)) throw new SolverFault(`The solver found a value of ${value} above its own bound of ${bound}.`);
  return Math.max(value, bound);
}

/** Gains under this are rounding. It is well within the margin of a proof. */
export function leastGain(value: number): number {
  return 1e-7 * Math.max(1, Math.abs(value));
}
