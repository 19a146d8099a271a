import { workerData } from 'node:worker_threads';
import { serveAsHand } from './hand-worker.ts';
import { lead } from './lead-worker.ts';
import type { HandInput, WorkerInput } from './messages.ts';

const input = workerData as WorkerInput | { readonly hand: HandInput };
if ('hand' in input) serveAsHand(input.hand);
else await lead(input, new URL(import.meta.url));
