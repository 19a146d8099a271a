import { expect, test } from 'vitest';
import { lowsCallingFor, planFor, simpleCases } from './playbook.ts';

// Plan 0 does job A, plan 1 does job B, and plan 2 does neither.
const playbook = {
  jobs: [
    { name: 'A', value: 100, minValue: 0 },
    { name: 'B', value: 80, minValue: 0 },
  ],
  lines: [
    { plan: 0, base: 100, weights: [1, 0] },
    { plan: 1, base: 80, weights: [0, 1] },
    { plan: 2, base: 30, weights: [0, 0] },
  ],
};

test.each([
  [[100, 80], 0],
  [[79, 80], 1],
  [[79, 10], 0],
  [[20, 20], 2],
])('readings of %j call for plan %i', (values, plan) => {
  expect(planFor(playbook, values)).toBe(plan);
});

test('a low reading changes the plan only where the usual plan depends on it', () => {
  expect(simpleCases(playbook)).toEqual({ usual: 0, switches: [{ job: 'A', below: 80, plan: 1 }] });
});

test('a plan that no single reading calls for is shown by the readings that do so together', () => {
  expect(lowsCallingFor(playbook, 2)).toEqual(['A', 'B']);
});
