import { Worker } from 'node:worker_threads';
import type { Dialogs } from '../api/host.ts';
import { API_WORKER_FILE } from '../locations.ts';
import type { Folders, FromApi, ToApi } from './api-messages.ts';

/** Gives the reply as JSON text. */
export type InvokeInThread = (method: unknown, input: unknown) => Promise<string>;

interface Listeners {
  readonly dialogs: Dialogs;
  onEvent(json: string, warning: string | undefined): void;
  onOpened(path: string | undefined): void;
  /** The thread has died, and answers nothing more. */
  onDeath(error: Error): void;
}

/** The api in a thread. Electron's main thread passes every click and key to the page, so it must never read or write a project itself. */
export function startApiThread(folders: Folders, listeners: Listeners): InvokeInThread {
  const worker = new Worker(API_WORKER_FILE, { workerData: folders });
  const post = (message: ToApi): void => worker.postMessage(message);
  const waiting = new Map<number, (reply: string) => void>();
  let asked = 0;

  worker.on('message', (message: FromApi) => {
    if ('event' in message) return listeners.onEvent(message.event, message.warning);
    if ('opened' in message) return listeners.onOpened(message.opened);
    const { id } = message;
    if ('dialog' in message)
      return void listeners.dialogs[message.dialog](message.path)
        .catch(() => undefined)
        .then((chosen) => post({ id, chosen }));
    waiting.get(id)?.(message.reply);
    return void waiting.delete(id);
  });
  worker.on('error', (error: Error) => listeners.onDeath(error));
  worker.unref();

  return (method, input) =>
    new Promise((answer) => {
      waiting.set(++asked, answer);
      post({ id: asked, method, input });
    });
}
