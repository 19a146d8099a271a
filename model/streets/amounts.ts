/** A trip's seconds or decametres in 16 bits: exact up to 32,767, and in steps of 32 from there to a million. */

export const UNREACHABLE = 0xffff;
const EXACT = 0x8000;
const STEP = 32;

export function encodeAmount(amount: number): number {
  if (amount === Infinity) return UNREACHABLE;
  return amount < EXACT ? Math.round(amount) : Math.min(UNREACHABLE - 1, EXACT + Math.round((amount - EXACT) / STEP));
}

export function decodeAmount(code: number): number {
  if (code <= EXACT) return code;
  return code === UNREACHABLE ? Infinity : EXACT + (code - EXACT) * STEP;
}
