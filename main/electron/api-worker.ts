import { parentPort, workerData } from 'node:worker_threads';
import { createApi } from '../api/api.ts';
import type { Dialogs } from '../api/host.ts';
import type { Folders, FromApi, ToApi } from './api-messages.ts';

const post = (message: FromApi): void => parentPort?.postMessage(message);
const choices = new Map<number, (chosen: string | undefined) => void>();
let dialogsShown = 0;
let openPath: string | undefined;

const inDialog =
  (dialog: keyof Dialogs) =>
  (path: string): Promise<string | undefined> =>
    new Promise((choose) => {
      choices.set(++dialogsShown, choose);
      post({ id: dialogsShown, dialog, path });
    });

const invoke = createApi({
  ...(workerData as Folders),
  dialogs: { chooseProject: inDialog('chooseProject'), chooseTarget: inDialog('chooseTarget') },
  emit(event) {
    post({ event: JSON.stringify(event), warning: event.type === 'warning' ? event.message : undefined });
    if (event.type === 'project' && event.project?.path !== openPath) post({ opened: (openPath = event.project?.path) });
  },
});

parentPort?.on('message', (message: ToApi) => {
  const { id } = message;
  if ('method' in message) return void invoke(message.method, message.input).then((reply) => post({ id, reply: JSON.stringify(reply) }));
  choices.get(id)?.(message.chosen);
  return void choices.delete(id);
});
