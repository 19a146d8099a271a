/** Checks long tables in a thread of the page's own, so that the window keeps answering. */
import type { Sheets } from '../../model/sheets.ts';
import { TABLE_NAMES } from '../../model/tables.ts';
import type { Validation } from '../../model/validate/project.ts';
import type { CheckingInput } from './checking-worker.ts';

const ROWS_PER_MESSAGE = 10_000;

/** `sent` are the tables that it has. */
let thread: { readonly worker: Worker; readonly sent: Sheets } | undefined;

const nextTask = (): Promise<void> => new Promise((resume) => setTimeout(resume));

/** One call at a time. Only the tables that have changed are sent again, a slice at a time. */
export async function checkInThread(sheets: Sheets): Promise<Validation> {
  thread ??= { worker: new Worker(new URL('checking-worker.ts', import.meta.url), { type: 'module' }), sent: {} };
  const { worker, sent } = thread;
  const post = (input: CheckingInput): void => worker.postMessage(input);
  const reply = Promise.withResolvers<Validation>();
  worker.onmessage = ({ data }: MessageEvent<Validation>) => reply.resolve(data);
  worker.onerror = () => {
    worker.terminate();
    thread = undefined;
    reply.reject(new Error('The tables could not be checked.'));
  };
  async function send(): Promise<void> {
    for (const table of TABLE_NAMES) {
      const sheet = sheets[table];
      if (!sheet || sheet === sent[table]) continue;
      for (let at = 0; at === 0 || at < sheet.rows.length; at += ROWS_PER_MESSAGE) {
        if (at > 0) await nextTask();
        const end = at + ROWS_PER_MESSAGE;
        post({ table, at, slice: { ...sheet, rows: sheet.rows.slice(at, end), ids: sheet.ids?.slice(at, end) } });
      }
      sent[table] = sheet;
    }
    post(TABLE_NAMES.filter((table) => sheets[table]));
  }
  return (await Promise.all([reply.promise, send()]))[0];
}
