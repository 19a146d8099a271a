/** A thread takes about as long to load the solver as a command takes to read its tables, so the two can overlap. */
import { totalmem } from 'node:os';
import { Worker } from 'node:worker_threads';
import { WORKER_FILE } from '../locations.ts';

const MEGABYTE = 2 ** 20;
/** What a run may add to the process: half of the memory that it may use, and well under the 4 GB that all of Electron's heaps share. */
export const MOST_BYTES = Math.min(3072 * MEGABYTE, totalmem() / 2, (process.constrainedMemory() || Infinity) / 2);

let spare: Worker | undefined;

/** A heap that reaches its own limit can take the whole process with it, so a run's watch on memory must come first. */
export const limitsFor = (mostBytes: number): { maxOldGenerationSizeMb: number } => ({
  maxOldGenerationSizeMb: (2 * mostBytes) / MEGABYTE,
});

const newThread = (file: string, mostBytes: number): Worker => new Worker(file, { workerData: {}, resourceLimits: limitsFor(mostBytes) });

/** Starts the thread of the next run. It keeps no process alive. */
export function prepareThread(): void {
  const forget = (): void => (spare = undefined);
  spare ??= newThread(WORKER_FILE, MOST_BYTES).on('error', forget).on('exit', forget);
  spare.unref();
}

/** A thread that waits to be sent its question. */
export function leadThread(file: string, mostBytes: number): Worker {
  const ready = file === WORKER_FILE && mostBytes === MOST_BYTES ? spare : undefined;
  if (!ready) return newThread(file, mostBytes);
  spare = undefined;
  ready.ref();
  return ready;
}
