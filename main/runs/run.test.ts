import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test, vi } from 'vitest';
import { projectOf } from '../../model/testing/tables.ts';
import { randomTables } from '../../solver/testing/projects.ts';
import { WORKER_FILE } from '../locations.ts';
import { scratchFolder } from '../testing/scratch.ts';
import { startRun } from './run.ts';
import { Scorer } from './scorer.ts';

const request = (milliseconds: number) => ({
  project: projectOf(randomTables(3, 400, 60)),
  question: { kind: 'plan' as const },
  deadline: Date.now() + milliseconds,
});
const REPORT = "require('node:worker_threads').parentPort.postMessage({ answer: { value: 7, warnings: [] }, final: false });";
const workerThat = (code: string) => ({ file: join(scratchFolder({ 'worker.cjs': code }), 'worker.cjs') });

test('a stop ends a run that has an hour left, with the best plan so far', async () => {
  const run = startRun(request(3_600_000), () => run.stop());
  const answer = await run.done;
  expect(answer.status).not.toBe('optimal');
  expect(answer.stopped).toBe(true);
  expect(answer.plans[0].shifts.some((shift) => shift.jobs.length > 0)).toBe(true);
});

test('a seeded run on two threads repeats exactly, whether they race or share out regions', async () => {
  for (const [jobs, shifts] of [
    [60, 10],
    [450, 70],
  ]) {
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
  expect(await startRun(request(100), undefined, workerThat('for (;;);')).done).toMatchObject({
    status: 'unknown',
    value: null,
    message: expect.stringContaining('more time'),
  });
});

test('a solver that fails costs only what it had not yet found', async () => {
  const failing = "setTimeout(() => { throw new Error('boom'); }, 200);";
  expect(await startRun(request(60_000), undefined, workerThat(REPORT + failing)).done).toMatchObject({
    value: 7,
    warnings: [expect.stringContaining('boom')],
  });
  await expect(startRun(request(60_000), undefined, workerThat(failing)).done).rejects.toThrow('boom');
});

test('a solver that contradicts itself leaves no answer', async () => {
  const faulty = "setTimeout(() => { throw Object.assign(new Error('bound'), { name: 'SolverFault' }); }, 200);";
  await expect(startRun(request(60_000), undefined, workerThat(REPORT + faulty)).done).rejects.toThrow('bound');
});

test.each([
  ['throws', "throw new Error('boom')", 'boom'],
  ['quits', 'process.exit(1)', 'ended without an answer'],
])('a thread of the pool that %s is reported and replaced', async (_, death, cause) => {
  const starts = scratchFolder({});
  const thread = workerThat(`const { workerData, threadId } = require('node:worker_threads'), fs = require('node:fs');
    if (workerData.port) fs.writeFileSync(${JSON.stringify(starts)} + '/' + threadId, '');
    if (workerData.port && fs.readdirSync(${JSON.stringify(starts)}).length === 1) ${death};
    import(${JSON.stringify(pathToFileURL(WORKER_FILE).href)});`);
  const asked = { ...request(100_000), project: projectOf({ ...randomTables(7, 450, 70), settings: { drops: 0 } }), iterations: 600 };
  const answer = await startRun(asked, undefined, thread).done;
  expect(answer.warnings.filter((warning) => warning.includes('threads failed'))).toEqual([expect.stringContaining(cause)]);
  expect(readdirSync(starts)).toHaveLength(2);
});

test('setting the date during a run does not end it, nor does a date that was set before', async () => {
  const jumped = Date.now() - 86_400_000;
  const date = vi.spyOn(Date, 'now').mockReturnValue(jumped);
  onTestFinished(() => date.mockRestore());
  const run = startRun({ ...request(100_000), project: projectOf(randomTables(3, 4, 2)) });
  date.mockReturnValue(jumped + 2 * 86_400_000);
  const { value, bound } = await run.done;
  expect(value).toBeCloseTo(bound!);
});

test.each([
  ['objects', 'kept.push(new Array(1e4).fill(0.5))'],
  ['typed arrays', 'kept.push(new Uint8Array(1e6).fill(1))'],
])('a solver that fills the memory with %s costs only that run', async (_, hoard) => {
  const hoarding = `setTimeout(() => { for (const kept = []; ;) ${hoard}; }, 50);`;
  const run = (code: string) => startRun(request(60_000), undefined, { ...workerThat(code), mostBytes: 100e6 }).done;
  expect(await run(REPORT + hoarding)).toMatchObject({ value: 7, warnings: [expect.stringContaining('ran out of memory')] });
  await expect(run(hoarding)).rejects.toThrow('The search ran out of memory');
});

test('a solver that quits keeps what it had found, and the next run works', async () => {
  expect(await startRun(request(60_000), undefined, workerThat(`${REPORT} process.exit(1);`)).done).toMatchObject({ value: 7 });
  const project = projectOf(randomTables(3, 4, 2));
  expect((await startRun({ ...request(60_000), project, iterations: 100 }).done).plans).toHaveLength(1);
});

test('a scorer that quits or hangs fails one request, and a new one serves the next', async () => {
  const scorer = new Scorer(
    workerThat(`const { parentPort } = require('node:worker_threads');
    parentPort.on('message', ({ assignment: [[act]] }) => { if (act === 1) process.exit(); while (act === 2); parentPort.postMessage('scored'); });`)
      .file,
  );
  const score = (act: number) => scorer.score({}, { assignment: [[act]] });
  await expect(score(1)).rejects.toThrow('could not be scored');
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const hung = score(2);
  vi.runAllTimers();
  await expect(hung).rejects.toThrow('too long');
  expect(await score(0)).toBe('scored');
  scorer.close();
});
