import { once } from 'node:events';
import { totalmem } from 'node:os';
import { Worker } from 'node:worker_threads';
import { InputError, refuse } from '../../model/faults.ts';
import type { Grid } from '../../model/import/grid.ts';
import { MEGABYTE } from '../../model/limits.ts';
import type { OutputTable } from '../../model/output.ts';
import { WORKBOOK_WORKER_FILE } from '../locations.ts';
import type { WorkbookReply, WorkbookTask } from './workbook-worker.ts';

const MOST_MEGABYTES = Math.min(3072, totalmem() / MEGABYTE / 2);

/** Left to itself, a thread reserves so much for compiled code that it cannot start under a tight cap on memory. */
const CODE_MEGABYTES = 32;
const IDLE_MS = 2000;
/** So few are written sooner than a thread starts. */
const FEW_CELLS = 5000;

/** A thread is slow to start, so one waits a moment for the next file. */
let spare: { readonly thread: Worker; readonly timer: NodeJS.Timeout; readonly megabytes: number } | undefined;

function takeThread(megabytes: number): Worker {
  if (spare?.megabytes !== megabytes)
    return new Worker(WORKBOOK_WORKER_FILE, { resourceLimits: { maxOldGenerationSizeMb: megabytes, codeRangeSizeMb: CODE_MEGABYTES } });
  const { thread, timer } = spare;
  spare = undefined;
  clearTimeout(timer);
  thread.ref();
  return thread;
}

function release(thread: Worker, megabytes: number): void {
  function end(): void {
    if (spare?.thread === thread) spare = undefined;
    void thread.terminate();
  }
  thread.unref();
  spare = { thread, megabytes, timer: setTimeout(end, IDLE_MS).unref() };
}

/** Reads a workbook in another thread, so that the host keeps answering, and outlives a file that needs too much memory. */
export async function workbookGrids(task: WorkbookTask, megabytes = MOST_MEGABYTES): Promise<readonly Grid[]> {
  const thread = takeThread(megabytes);
  thread.postMessage(task);
  const [reply] = (await once(thread, 'message').catch((error: unknown) => {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
    refuse(
      task.name,
      'This workbook needs more memory than Headroom may use to read it.',
      'Save the sheets that the plan needs as CSV files.',
    );
  })) as [WorkbookReply];
  release(thread, megabytes);
  if ('faults' in reply) throw new InputError(reply.faults);
  return reply.grids;
}

/** Writes a large workbook in another thread, so that the host keeps answering. */
export async function workbookBytes(tables: readonly OutputTable[]): Promise<Uint8Array> {
  const { cellsWithinLimit, writeWorkbook } = await import('./workbook-out.ts');
  if (cellsWithinLimit(tables) <= FEW_CELLS) return writeWorkbook(tables);
  const thread = takeThread(MOST_MEGABYTES);
  thread.postMessage(tables);
  const [bytes] = (await once(thread, 'message')) as [Uint8Array];
  release(thread, MOST_MEGABYTES);
  return bytes;
}
