import { InputError } from '../../model/faults.ts';
import type { Method, Reply, Handlers } from './contract.ts';
import { exportHandlers } from './export-handlers.ts';
import { fallbackHandlers } from './fallback-handlers.ts';
import type { Host } from './host.ts';
import { INPUTS } from './inputs.ts';
import { rememberLook, savedLook } from './look.ts';
import { planHandlers } from './plan-handlers.ts';
import { priorityHandlers } from './priority-handlers.ts';
import { projectHandlers } from './project-handlers.ts';
import { Session } from './session.ts';

/** The entry point for both window hosts. It accepts any input and never throws. */
export type Invoke = (method: unknown, input: unknown) => Promise<Reply>;

export function createApi(host: Host): Invoke {
  const session = new Session(host);
  const handlers: Handlers = {
    ...projectHandlers(host, session),
    ...exportHandlers(host, session),
    ...planHandlers(session),
    ...priorityHandlers(session),
    ...fallbackHandlers(session),
    state: () => ({ project: session.view(), progress: session.progress, look: savedLook(host), stamp: session.stamp() }),
    setLook: ({ look }) => rememberLook(host, look),
    edit: ({ revision, edits }) => session.edit(revision, edits),
    change: ({ key, ...change }) => session.patch(key, change),
    attachment: ({ name }) => session.store.attachments.text(name) ?? null,
    undo: () => session.step('undo'),
    redo: () => session.step('redo'),
    start: (input) => session.start(input),
    stop: () => session.stop(),
  };
  const handle = <Name extends Method>(method: Name, input: unknown): unknown => handlers[method](INPUTS[method].parse(input));

  function call(method: Method, input: unknown): unknown {
    if (typeof input !== 'object' || input === null || !('inProject' in input)) return handle(method, input);
    const { inProject, ...rest } = input;
    session.expectOpen(inProject);
    return handle(method, rest);
  }

  return async (method, input) => {
    try {
      if (typeof method !== 'string' || !Object.hasOwn(handlers, method)) throw new Error('There is no such request.');
      return { ok: true, output: await call(method as Method, input) };
    } catch (error) {
      return {
        ok: false,
        message: error instanceof Error ? error.message : String(error),
        faults: error instanceof InputError ? error.faults : [],
      };
    }
  };
}
