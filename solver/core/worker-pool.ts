/** The other cores. The solver only hands out tasks and waits for them, so a seeded run repeats however the threads are timed. */
export interface WorkerPool<Task extends object = object, Report = unknown> {
  readonly size: number;
  /** One task for each of the first few threads. */
  send(tasks: readonly Task[]): void;
  /** Waits for them all, in order. A thread that failed, or is late, reports undefined. */
  gather(): (Report | undefined)[];
  /** In place of `gather`: calls the tasks off. */
  recall(): void;
}

export const NO_POOL: WorkerPool = { size: 0, send: () => undefined, gather: () => [], recall: () => undefined };
