import { Worker } from 'node:worker_threads';
import { type Answer, emptyAnswer } from '../../model/answer.ts';
import { InputError } from '../../model/faults.ts';
import { now } from '../../solver/core/clock.ts';
import { WORKER_FILE } from '../locations.ts';
import { ENDED, type PoolThread, type RunRequest, type TaskWorkerInput, type WorkerInput, type WorkerOutput } from './messages.ts';
import { leadThread, limitsFor, MOST_BYTES } from './spare-thread.ts';

/** How long a solver has, after the deadline or a stop, before its thread is ended. */
const GRACE_MS = 800;
const LONGEST_TIMER_MS = 2 ** 31 - 1;
const MS_BETWEEN_MEMORY_CHECKS = 50;
const NOTHING_YET = 'The run ended before it had a first plan. Allow it more time.';
const OUT_OF_MEMORY = 'it ran out of memory';

export interface Thread {
  readonly file?: string;
  readonly mostBytes?: number;
}

export interface Run {
  /** The best answer found. It rejects where the solver failed before it had any, or contradicted itself. */
  readonly done: Promise<Answer>;
  stop(): void;
}

/** The solver contradicted itself, so what it had found cannot be trusted either. */
const isFault = (error: Error): boolean => error.name === 'SolverFault';
const causeOf = ({ message }: Error): string => (/out of memory|allocation failed/i.test(message) ? OUT_OF_MEMORY : message);

function onDeath(worker: Worker, listener: (error: Error) => void): void {
  let cause = new Error('it ended without an answer');
  worker.on('error', (thrown: unknown) => (cause = thrown instanceof Error ? thrown : new Error(String(thrown))));
  worker.on('exit', () => listener(cause));
}

/** The one way to run a question: in a thread of its own, which is ended if it outstays its deadline or its memory. */
export function startRun(request: RunRequest, onProgress: (answer: Answer) => void = () => undefined, thread: Thread = {}): Run {
  const { file = WORKER_FILE, mostBytes = MOST_BYTES } = thread;
  const { deadline, ...asked } = request;
  const due = now() + deadline - Date.now();
  const stopFlag = new Int32Array(new SharedArrayBuffer(4));
  const lead = leadThread(file, mostBytes);
  lead.postMessage({ ...asked, due, stopFlag } satisfies WorkerInput);
  const workers = [lead];
  const warnings = new Set<string>();
  const { promise: done, resolve, reject } = Promise.withResolvers<Answer>();
  const timers: NodeJS.Timeout[] = [];
  let best: Answer | undefined;
  let over = false;

  function finish(outcome: Answer | Error): void {
    if (over) return;
    over = true;
    for (const timer of timers) clearTimeout(timer);
    for (const worker of workers) void worker.terminate();
    if (outcome instanceof Error) return reject(outcome);
    const stopped = Atomics.load(stopFlag, 0) !== 0;
    resolve({ ...outcome, warnings: [...outcome.warnings, ...warnings], ...(stopped && { stopped }) });
  }

  function cutShortIn(milliseconds: number): void {
    const nothing = (): Answer => ({ ...emptyAnswer(request.project, NOTHING_YET), kind: request.question.kind });
    if (!over) timers.push(setTimeout(() => finish(best ?? nothing()), Math.min(LONGEST_TIMER_MS, milliseconds)));
  }

  function fail(error: Error): void {
    // An error loses its class on the way out of a thread.
    if (error.name === 'InputError') return finish(new InputError((error as InputError).faults));
    if (isFault(error)) return finish(error);
    const cause = causeOf(error);
    warnings.add(`The search failed (${cause}). This is the best answer that it had found.`);
    if (best && best.value !== null) return finish(best);
    if (cause !== OUT_OF_MEMORY) return finish(error);
    finish(new InputError([{ table: 'project', problem: 'The search ran out of memory.', remedy: 'Split the work by week or by team.' }]));
  }

  function addToPool(member: PoolThread): void {
    const workerData: TaskWorkerInput = { ...member, project: request.project, stopFlag };
    const worker = new Worker(file, { workerData, transferList: [member.port], resourceLimits: limitsFor(mostBytes) });
    workers.push(worker);
    onDeath(worker, (error) => {
      if (isFault(error)) return finish(error);
      warnings.add(`One of the search’s threads failed (${causeOf(error)}). The search went on, but may have found less.`);
      Atomics.store(member.signals, ENDED, 1);
    });
  }

  lead.on('message', (output: WorkerOutput) => {
    if (over) return;
    if ('thread' in output) return addToPool(output.thread);
    best = output.answer;
    if (output.final) finish(best);
    else onProgress(best);
  });
  onDeath(lead, fail);
  // Typed arrays, WebAssembly and the worker pool are outside the thread's heap, so it is the process that is watched.
  const allowed = process.memoryUsage.rss() + mostBytes;
  timers.push(setInterval(() => process.memoryUsage.rss() > allowed && fail(new Error(OUT_OF_MEMORY)), MS_BETWEEN_MEMORY_CHECKS));
  cutShortIn(Math.max(0, due - now()) + GRACE_MS);
  return {
    done,
    stop(): void {
      Atomics.store(stopFlag, 0, 1);
      cutShortIn(GRACE_MS);
    },
  };
}
