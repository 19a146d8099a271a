import { taskRunner } from '../../solver/schedule/search/task.ts';
import { FINISHED, type TaskWorkerInput, type TaskOutput, type TaskRequest, RECALLED } from './messages.ts';

/** Runs the tasks that the solver's thread sends. */
export function serveTasks({ project, seed, port, signals, stopFlag }: TaskWorkerInput): void {
  let current = 0;
  const run = taskRunner(project, () => Atomics.load(stopFlag, 0) !== 0 || Atomics.load(signals, RECALLED) >= current);
  port.on('message', ({ number, task }: TaskRequest) => {
    current = number;
    try {
      port.postMessage({ number, report: run(task, seed + number) } satisfies TaskOutput);
    } finally {
      Atomics.store(signals, FINISHED, number);
      Atomics.notify(signals, FINISHED);
    }
  });
}
