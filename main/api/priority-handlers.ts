import { z } from 'zod';
import type { Handlers } from './api.ts';
import type { PriorityApi } from './priority-contract.ts';
import type { Session } from './session.ts';

export const PRIORITY_INPUTS = { forgetPriorities: z.strictObject({}) };

export function priorityHandlers(session: Session): Pick<Handlers, keyof PriorityApi> {
  return { forgetPriorities: () => session.expectUnchanged() };
}
