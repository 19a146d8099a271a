import { join } from 'node:path';
import { expect, test } from 'vitest';
import { projectOf } from '../../model/testing/tables.ts';
import { randomTables } from '../../solver/testing/projects.ts';
import { scratchFolder } from '../testing/scratch.ts';
import { startRun } from './run.ts';

const request = (milliseconds: number) => ({ project: projectOf(randomTables(3, 400, 60)), question: { kind: 'plan' as const }, deadline: Date.now() + milliseconds });
const REPORT = "require('node:worker_threads').parentPort.postMessage({ answer: { value: 7, warnings: [] }, final: false });";
const workerThat = (code: string) => join(scratchFolder({ 'worker.cjs': code }), 'worker.cjs');

test('a stop ends a run that has an hour left, with the best plan so far', async () => {
  const run = startRun(request(3_600_000), () => run.stop());
  const answer = await run.done;
  expect(answer.status).not.toBe('optimal');
  expect(answer.plans[0].shifts.some((shift) => shift.jobs.length > 0)).toBe(true);
});

test('a seeded run on two threads repeats exactly, whether they race or share out regions', async () => {
  for (const [jobs, shifts] of [[60, 10], [450, 70]]) {
    const asked = { ...request(100_000), project: projectOf(randomTables(7, jobs, shifts)), iterations: 6000 };
    const plans = async (seed: number) => (await startRun({ ...asked, seed }).done).plans[0].shifts;
    const first = await plans(5);
    expect(await plans(5)).toEqual(first);
    expect(await plans(6)).not.toEqual(first);
  }
});

test('a solver that hangs is ended, and what it had found is kept', async () => {
  const run = startRun(request(3_600_000), () => run.stop(), workerThat(`${REPORT} for (;;);`));
  expect(await run.done).toMatchObject({ value: 7 });
});

test('a solver that never answers is ended at the deadline', async () => {
  expect(await startRun(request(100), undefined, workerThat('for (;;);')).done).toMatchObject({ value: null, message: expect.stringContaining('more time') });
});

test('a solver that fails costs only what it had not yet found', async () => {
  const failing = "setTimeout(() => { throw new Error('boom'); }, 200);";
  expect(await startRun(request(60_000), undefined, workerThat(REPORT + failing)).done).toMatchObject({ value: 7, warnings: [expect.stringContaining('boom')] });
  await expect(startRun(request(60_000), undefined, workerThat(failing)).done).rejects.toThrow('boom');
});
