import { Worker } from 'node:worker_threads';
import { InputError } from '../../model/faults.ts';
import type { StreetProgress } from '../../model/streets/types.ts';
import { STREETS_WORKER_FILE } from '../locations.ts';
import type { StreetReply, StreetRequest, StreetWork } from './messages.ts';

export class Stopped extends Error {
  constructor() {
    super('The work on the streets was stopped, and nothing was changed.');
  }
}

/** A thread that holds one map, and answers in the order in which it is asked. */
export class StreetThread {
  private readonly worker = new Worker(STREETS_WORKER_FILE);
  private readonly waiting: PromiseWithResolvers<unknown>[] = [];
  private ended: Error | undefined;

  constructor(map: Uint8Array | undefined, onProgress?: (progress: StreetProgress) => void) {
    const { worker, waiting } = this;
    worker.on('message', (reply: StreetReply) => {
      if ('progress' in reply) return onProgress?.(reply.progress);
      if ('faults' in reply) waiting.shift()?.reject(new InputError(reply.faults));
      else waiting.shift()?.resolve(reply.output);
      if (waiting.length === 0) worker.unref();
    });
    worker.on('error', (error: Error) => this.close(error));
    // A failure to load is told to whoever asks next.
    if (map) this.ask('load', map).catch(() => undefined);
  }

  get isOpen(): boolean {
    return this.ended === undefined;
  }

  ask<Task extends keyof StreetWork>(task: Task, input: Parameters<StreetWork[Task]>[0]): Promise<ReturnType<StreetWork[Task]>> {
    if (this.ended) return Promise.reject(this.ended);
    const reply = Promise.withResolvers<unknown>();
    this.waiting.push(reply);
    this.worker.ref();
    this.worker.postMessage({ task, input } satisfies StreetRequest);
    return reply.promise as Promise<ReturnType<StreetWork[Task]>>;
  }

  close(reason: Error = new Stopped()): void {
    this.ended ??= reason;
    void this.worker.terminate();
    for (const { reject } of this.waiting.splice(0)) reject(reason);
  }
}
