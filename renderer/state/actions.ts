import type { InputOf, Method } from '../../main/api/contract.ts';
import type { SensorOptions } from '../../model/sensing.ts';
import { applyEdit, type Edit, settingEdit, type Sheet } from '../../model/sheets.ts';
import type { Topic } from '../../model/stored.ts';
import { call, hasNativeDialogs } from './bridge.ts';
import { current, update, updateProject } from './store.ts';

let queue: Promise<unknown> = Promise.resolve();
// Rises when the tables are loaded afresh. Edits made to the old ones then no longer apply.
let generation = 0;

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function showFailure(error: unknown): void {
  update({ toast: { message: messageOf(error), failed: true } });
}

/** Requests go one at a time, so that a plan is always made from the edits before it. */
export function inTurn(work: () => Promise<unknown>): void {
  queue = queue.then(work).catch(showFailure);
}

export function request<Name extends Method>(method: Name, input: InputOf<Name>): void {
  inTurn(() => call(method, input));
}

export async function reload(): Promise<void> {
  generation++;
  update(await call('state', {}));
}

/** Shows the edits at once and saves them as one undo step. If they cannot be saved, the screen goes back to what the file holds. */
export function edit(edits: readonly Edit[]): void {
  const { project, unsaved } = current();
  if (!project || edits.length === 0) return;
  const madeIn = generation;
  update({ project: { ...project, sheets: edits.reduce(applyEdit, project.sheets) }, unsaved: unsaved + 1 });
  inTurn(async () => {
    try {
      if (madeIn === generation) updateProject(await call('edit', { revision: current().project?.revision ?? 0, edits }));
    } catch (error) {
      showFailure(error);
      // Where even this fails, the edit stays on screen and counted as unsaved.
      await reload();
    }
    update({ unsaved: current().unsaved - 1 });
  });
}

export function changeSetting(name: string, value: string): void {
  edit([settingEdit(current().project?.sheets ?? {}, name, value)]);
}

export function start(question: Omit<InputOf<'start'>, 'seconds'>): void {
  inTurn(() => call('start', { ...question, seconds: current().seconds }));
}

export function ask(topic: Topic, readings?: Sheet, options?: SensorOptions): void {
  start({ topic, readings, options });
}

export function newProject(): void {
  if (hasNativeDialogs) request('create', { name: 'My plan' });
  else update({ dialog: 'new' });
}
