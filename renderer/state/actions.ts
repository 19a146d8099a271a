import type { Change, InputOf, Method, OpenProject } from '../../main/api/contract.ts';
import { patchesOf } from '../../model/editing/patches.ts';
import type { SensorOptions } from '../../model/sensing.ts';
import type { Sheet, Sheets } from '../../model/sheets.ts';
import { type Edit, settingEdit } from '../../model/editing/edits.ts';
import type { Topic } from '../../model/stored.ts';
import { call } from './bridge.ts';
import { commitEditors } from './editors.ts';
import type { Pending } from './mirror.ts';
import { current, mirror, showProject, update } from './store.ts';

let queue: Promise<unknown> = Promise.resolve();

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function showFailure(error: unknown): void {
  update({ toast: { message: messageOf(error), failed: true } });
}

/** For work that may refuse what she gave it. */
export function reporting(work: () => void): void {
  try {
    work();
  } catch (error) {
    showFailure(error);
  }
}

function enqueue(work: () => Promise<unknown>): void {
  queue = queue.then(work).catch(showFailure);
}

/**
 * Requests go one at a time, after whatever she has typed, so that a plan is always made from the edits before it.
 * `callHere` reaches only the project that was on screen when she asked.
 */
export function inTurn(work: (callHere: typeof call) => Promise<unknown>): void {
  commitEditors();
  const inProject = current().project?.key;
  enqueue(() => work((method, input) => call(method, inProject === undefined ? input : { ...input, inProject })));
}

/** For a dialog, which tells of failure itself: resolves once all that she did before is saved. */
export function itsTurn(): Promise<unknown> {
  commitEditors();
  return queue;
}

export function request<Name extends Method>(method: Name, input: InputOf<Name>): void {
  inTurn((callHere) => callHere(method, input));
}

export function takeProject(project: OpenProject | null, stamp: number): void {
  // What she is typing belongs to the project that goes.
  if (project?.key !== current().project?.key) commitEditors();
  mirror.takeWhole(project, stamp);
  showProject();
}

export async function reload(): Promise<void> {
  const { project, stamp, ...rest } = await call('state', {});
  takeProject(project, stamp);
  update(rest);
}

async function save(pending: Pending): Promise<void> {
  try {
    const saved = await call('change', { key: pending.key, ...pending.change });
    if (saved && !mirror.confirm(pending, saved)) await reload();
  } catch (error) {
    showFailure(error);
    // Where even this fails, the edit stays on screen and counted as unsaved.
    await reload();
  }
  mirror.withdraw(pending);
  showProject({ unsaved: current().unsaved - 1 });
}

/**
 * Shows the edits at once and saves them as one undo step. If they cannot be saved, the screen goes back to what the file holds.
 * `madeTo` are the tables whose positions they name, where those may no longer be the ones on screen.
 */
export function edit(edits: readonly Edit[], attachments: Change['attachments'] = [], madeTo?: Sheets): void {
  const { project, unsaved } = current();
  if (!project || edits.length + attachments.length === 0) return;
  const pending = { key: project.key, change: { patches: patchesOf(madeTo ?? project.sheets, edits), attachments } };
  mirror.propose(pending);
  showProject({ unsaved: unsaved + 1 });
  enqueue(() => save(pending));
}

export function changeSetting(name: string, value: string): void {
  edit([settingEdit(current().project?.sheets ?? {}, name, value)]);
}

export function start(question: Omit<InputOf<'start'>, 'seconds'>): void {
  update({ unreplaced: undefined });
  request('start', { ...question, seconds: current().seconds });
}

export function ask(topic: Topic, readings?: Sheet, options?: SensorOptions): void {
  start({ topic, readings, options });
}
