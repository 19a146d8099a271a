import { parentPort } from 'node:worker_threads';
import type { Answer } from '../../model/answer.ts';
import { ask } from '../../solver/ask.ts';
import { Budget } from '../../solver/core/budget.ts';
import { now } from '../../solver/core/clock.ts';
import { threadPool } from './worker-pool.ts';
import type { WorkerInput, WorkerOutput } from './messages.ts';

const LEAST_MS_BETWEEN_REPORTS = 200;
// Putting a large plan into words takes time from the search, so reports get at most a twentieth of the time.
const REST_PER_REPORT = 20;

/** Answers a question, and sends better answers on as they come. */
export async function lead(input: WorkerInput): Promise<void> {
  const { project, question, due, seed, iterations, allowShort, stopFlag } = input;
  const post = (output: WorkerOutput): void => parentPort?.postMessage(output, 'thread' in output ? [output.thread.port] : []);
  let pending: (() => Answer) | undefined;
  let quietUntil = 0;

  function flush(): void {
    const began = now();
    if (!pending || began < quietUntil) return;
    const make = pending;
    pending = undefined;
    post({ answer: make(), final: false });
    quietUntil = now() + Math.max(LEAST_MS_BETWEEN_REPORTS, REST_PER_REPORT * (now() - began));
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

  const budget = new Budget({ deadline: due, iterations, cancelled, workers: threadPool(input, (thread) => post({ thread })) });
  const options = { budget, seed, report, allowShort };
  post({ answer: await ask(project, question, options), final: true });
}
