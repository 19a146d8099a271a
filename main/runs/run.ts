import { Worker } from 'node:worker_threads';
import { type Answer, emptyAnswer } from '../../model/answer.ts';
import { InputError } from '../../model/faults.ts';
import { WORKER_FILE } from '../locations.ts';
import type { RunRequest, WorkerInput, WorkerOutput } from './messages.ts';

/** How long a solver has, after the deadline or a stop, before its thread is ended. */
const GRACE_MS = 800;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export interface Run {
  /** The best answer found. It rejects only where the solver failed before it had any. */
  readonly done: Promise<Answer>;
  stop(): void;
}

/** The one way to run a question: in a thread of its own, which is ended if it outstays its deadline. */
export function startRun(request: RunRequest, onProgress: (answer: Answer) => void = () => undefined, workerFile: string = WORKER_FILE): Run {
  const stopFlag = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(workerFile, { workerData: { ...request, stopFlag } satisfies WorkerInput });
  const { promise: done, resolve, reject } = Promise.withResolvers<Answer>();
  const timers: NodeJS.Timeout[] = [];
  let best: Answer | undefined;
  let over = false;

  function finish(outcome: Answer | Error): void {
    if (over) return;
    over = true;
    for (const timer of timers) clearTimeout(timer);
    void worker.terminate();
    if (outcome instanceof Error) reject(outcome);
    else resolve(outcome);
  }

  function cutShortIn(milliseconds: number): void {
    const nothing = 'The run ended before it had a first plan. Allow it more time.';
    if (!over) timers.push(setTimeout(() => finish(best ?? emptyAnswer(request.project, nothing)), Math.min(LONGEST_TIMER_MS, milliseconds)));
  }

  function fail(error: Error): void {
    // An error loses its class on the way out of a thread.
    if (error.name === 'InputError') return finish(new InputError((error as InputError).faults));
    finish(best ? { ...best, warnings: [...best.warnings, `The search failed (${error.message}). This is the best answer that it had found.`] } : error);
  }

  worker.on('message', ({ answer, final }: WorkerOutput) => {
    best = answer;
    if (final) finish(answer);
    else if (!over) onProgress(answer);
  });
  worker.on('error', fail);
  worker.on('exit', () => fail(new Error('the solver ended without an answer')));
  cutShortIn(Math.max(0, request.deadline - Date.now()) + GRACE_MS);
  return {
    done,
    stop(): void {
      Atomics.store(stopFlag, 0, 1);
      cutShortIn(GRACE_MS);
    },
  };
}
