import { workerData } from 'node:worker_threads';
import { serveTasks } from './task-worker.ts';
import { lead } from './lead-worker.ts';
import type { TaskWorkerInput, WorkerInput } from './messages.ts';

const input = workerData as WorkerInput | TaskWorkerInput;
if ('port' in input) serveTasks(input);
else await lead(input);
