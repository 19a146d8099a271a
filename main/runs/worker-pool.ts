import { availableParallelism } from 'node:os';
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { now } from '../../solver/core/clock.ts';
import type { WorkerPool } from '../../solver/core/worker-pool.ts';
import type { TaskReport } from '../../solver/schedule/search/task.ts';
import { FINISHED, type TaskWorkerInput, type TaskOutput, type TaskRequest, RECALLED, type WorkerInput } from './messages.ts';

// Each hand holds a copy of the project.
const MOST_HANDS = 7;
const PATIENCE_MS = 200;
const POLL_MS = 20;

interface Hand {
  readonly port: MessagePort;
  readonly signals: Int32Array;
}

/** Threads for the other cores, started when first needed. They end with the solver's own thread. */
export function threadPool({ project, seed = 1, iterations, stopFlag }: WorkerInput, file: URL): WorkerPool {
  const hands: Hand[] = [];
  // Tasks are numbered, so that a report that comes too late is never taken for the next one.
  let number = 0;
  let deadlines: number[] = [];

  function hire(rank: number): Hand {
    const { port1, port2 } = new MessageChannel();
    const signals = new Int32Array(new SharedArrayBuffer(8));
    const hand: TaskWorkerInput = { project, seed: seed + 7919 * (rank + 1), port: port2, signals, stopFlag };
    new Worker(file, { workerData: { hand }, transferList: [port2] }).on('error', () => undefined).unref();
    return { port: port1, signals };
  }

  function reportOf({ port, signals }: Hand, deadline: number): TaskReport | undefined {
    for (let due = deadline + PATIENCE_MS, seen; (seen = Atomics.load(signals, FINISHED)) < number && now() < due;) {
      if (Atomics.load(stopFlag, 0) !== 0) due = Math.min(due, now() + PATIENCE_MS);
      Atomics.wait(signals, FINISHED, seen, POLL_MS);
    }
    for (;;) {
      const output = receiveMessageOnPort(port)?.message as TaskOutput | undefined;
      if (!output || output.number === number) return output?.report;
    }
  }

  return {
    // A run that must repeat has the same pool on every machine.
    size: iterations === undefined ? Math.min(MOST_HANDS, availableParallelism() - 1) : 1,
    send(tasks) {
      number++;
      deadlines = tasks.map((task) => task.limits.deadline);
      for (const [rank, task] of tasks.entries()) (hands[rank] ??= hire(rank)).port.postMessage({ number, task } satisfies TaskRequest);
    },
    gather: () => deadlines.map((deadline, rank) => reportOf(hands[rank], deadline)),
    recall() {
      for (const { signals } of hands) Atomics.store(signals, RECALLED, number);
    },
  };
}
