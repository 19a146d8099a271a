import { expect, test } from 'vitest';
import { afterMove } from './adjustments.ts';
import { assignmentOf } from './plan-identity.ts';
import { projectOf, shift } from './testing/tables.ts';

const at = (clock: string) => `2027-03-01T${clock}:00+00:00`;
const place = (worker: string, before?: string) => ({ worker, start: at('08:00'), before });
const bare = projectOf({
  shifts: ['Ana', 'Ben', 'Cy'].map((worker) => shift(worker, '08:00', '12:00')),
  jobs: [
    { name: 'Lift', duration: 30, people: 2 },
    { name: 'Wash', duration: 60 },
    { name: 'Feed', duration: 60 },
  ],
});
const project = { ...bare, jobs: bare.jobs.map((job, index) => ({ ...job, id: `j${index}` })) };
const lift = { id: 'j0', name: 'Lift', start: at('09:00'), tied: true };
const plan = {
  left: [],
  shifts: [
    { ...place('Ana'), jobs: [{ id: 'j1', name: 'Wash', start: at('08:00') }, lift] },
    { ...place('Ben'), jobs: [{ id: 'j2', name: 'Feed', start: at('08:00') }, lift] },
    { ...place('Cy'), jobs: [] },
  ],
};
const assignment = assignmentOf(plan, project);
const moved = (move) => [...afterMove(assignment, plan, project, { kind: 'move', job: 'Lift', ...move })];

test('a tied job waits for its planned start', () => {
  expect([[...assignment], assignment.waits]).toEqual([[[1, 0], [2, 0], []], new Map([[0, Date.parse(at('09:00')) / 60_000]])]);
});

test('a job that takes the name of a deleted one does not take its place too', () => {
  const renamed = { ...project, jobs: [project.jobs[0], { ...project.jobs[2], name: 'Wash' }] };
  expect([...assignmentOf(plan, renamed)]).toEqual([[0], [1, 0], []]);
});

test('a move concerns one visit, takes the partner to the same time', () => {
  expect(moved({ from: place('Ana'), to: place('Ana', 'Wash') })).toStrictEqual([[0, 1], [0, 2], []]);
  expect(moved({ from: place('Ben'), to: place('Cy') })).toStrictEqual([[0, 1], [2], [0]]);
  expect(() => moved({ from: place('Ana'), to: place('Ben') })).toThrow('Ben has Lift already');
});

test('a move drops the waits, and keeps them as the former starts of the other jobs', () => {
  const { waits, formerStarts } = afterMove(assignment, plan, project, { kind: 'move', job: 'Wash' });
  expect([waits, formerStarts]).toEqual([undefined, assignment.waits]);
});

test('leaving it out removes every visit, and bringing it back finds a partner', () => {
  const without = moved({});
  expect(without).toStrictEqual([[1], [2], []]);
  expect(afterMove(without, plan, project, { kind: 'move', job: 'Lift', to: place('Ana') })).toEqual([[1, 0], [2], [0]]);
});
