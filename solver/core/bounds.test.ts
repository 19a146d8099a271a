import { expect, test } from 'vitest';
import { checkedBound, SolverFault } from './bounds.ts';

test('a bound is lifted to its value only by rounding', () => {
  expect([checkedBound(100, 120), checkedBound(100, 100 - 1e-9), checkedBound(-Infinity, -Infinity)]).toEqual([120, 100, -Infinity]);
  expect(checkedBound(137, 136.9995, 1e12)).toBe(137);
  for (const bound of [136.9995, -Infinity, NaN]) expect(() => checkedBound(137, bound)).toThrow(SolverFault);
});
