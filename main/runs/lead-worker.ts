import { parentPort } from 'node:worker_threads';
import type { Answer } from '../../model/answer.ts';
import { ask } from '../../solver/ask.ts';
import { Budget } from '../../solver/core/budget.ts';
import { threadPool } from './worker-pool.ts';
import type { WorkerInput, WorkerOutput } from './messages.ts';

const LEAST_MS_BETWEEN_REPORTS = 200;
// Putting a large plan into words takes time from the search, so it gets at most a twentieth.
const REST_PER_REPORT = 20;

/** Answers a question, and sends better answers on as they come. */
export async function lead(input: WorkerInput, file: URL): Promise<void> {
  const { project, question, deadline, seed, iterations, stopFlag } = input;
  const post = (output: WorkerOutput): void => parentPort?.postMessage(output);
  let pending: (() => Answer) | undefined;
  let quietUntil = 0;

  function flush(): void {
    const began = performance.now();
    if (!pending || began < quietUntil) return;
    const make = pending;
    pending = undefined;
    post({ answer: make(), final: false });
    quietUntil = performance.now() + Math.max(LEAST_MS_BETWEEN_REPORTS, REST_PER_REPORT * (performance.now() - began));
  }

  // The solver never yields, so its checks for a stop are the moments at which a held-back answer can go out.
  function cancelled(): boolean {
    if (pending) flush();
    return Atomics.load(stopFlag, 0) !== 0;
  }

  function report(make: () => Answer): void {
    pending = make;
    flush();
  }

  const budget = new Budget({ deadline, iterations, cancelled, workers: threadPool(input, file) });
  post({ answer: await ask(project, question, { budget, seed, report }), final: true });
}
