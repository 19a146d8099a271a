import { workerData } from 'node:worker_threads';
import { serveTasks } from './task-worker.ts';
import { lead } from './lead-worker.ts';
import type { TaskWorkerInput, WorkerInput } from './messages.ts';

const input = workerData as WorkerInput | { readonly hand: TaskWorkerInput };
if ('hand' in input) serveTasks(input.hand);
else await lead(input, new URL(import.meta.url));
