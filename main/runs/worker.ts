import { once } from 'node:events';
import { parentPort, workerData } from 'node:worker_threads';
import { serveTasks } from './task-worker.ts';
import { lead } from './lead-worker.ts';
import type { TaskWorkerInput, WorkerInput } from './messages.ts';

if ('port' in workerData) serveTasks(workerData as TaskWorkerInput);
else if (parentPort) await lead(((await once(parentPort, 'message')) as [WorkerInput])[0]);
