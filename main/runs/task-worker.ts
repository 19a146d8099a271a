import { taskRunner } from '../../solver/schedule/search/task.ts';
import { FINISHED, type TaskWorkerInput, type TaskOutput, type TaskRequest, RECALLED } from './messages.ts';

/** Runs the tasks that the solver's thread sends. An error ends this thread, and the run hears of it. */
export function serveTasks({ project, seed, port, signals, stopFlag }: TaskWorkerInput): void {
  let current = 0;
  const run = taskRunner(project, () => Atomics.load(stopFlag, 0) !== 0 || Atomics.load(signals, RECALLED) >= current);
  port.on('message', ({ number, task }: TaskRequest) => {
    current = number;
    port.postMessage({ number, report: run(task, seed + number) } satisfies TaskOutput);
    Atomics.store(signals, FINISHED, number);
    Atomics.notify(signals, FINISHED);
  });
}
