import { z } from 'zod';
import { refuse } from '../../model/faults.ts';
import { DEFAULT_TIME_LIMIT_SECONDS } from '../../model/questions.ts';
import type { Handlers } from './contract.ts';
import { inquire } from './asking.ts';
import type { PriorityApi } from './priority-contract.ts';
import { PRIORITY_OPTIONS } from './questions/priorities.ts';
import type { Session } from './session.ts';

const CHANGE = PRIORITY_OPTIONS.pick({ preferred: true, withdraw: true, forget: true, by: true, tolerance: true }).extend({
  questionnaire: z.literal(0).optional(),
});

export const PRIORITY_INPUTS = { revisePriorities: z.strictObject({ id: z.int(), change: CHANGE }) };

export function priorityHandlers(session: Session): Pick<Handlers, keyof PriorityApi> {
  return {
    async revisePriorities({ id, change }) {
      const isShown = (): boolean => session.store.answers.latest('priorities')?.id === id;
      session.expectUnchanged(isShown());
      const { sheets, answers } = session.store;
      const from = answers.byId(id)?.answer.priorities;
      if (!from?.plans.length) refuse(session.name, 'There are no plans to compare.', 'Make them first.');
      const asked = { kind: 'priorities', options: { ...change, from } } as const;
      const answer = await inquire(
        { sheets, asked, allowShort: true, deadline: Date.now() + 1000 * DEFAULT_TIME_LIMIT_SECONDS },
        () => undefined,
      ).done;
      if (!answer.priorities) refuse(session.name, 'Your answer could not be weighed in time.', 'Give it again.');
      session.expectUnchanged(session.store.sheets === sheets && isShown());
      return session.changePlans('priorities', [{ add: { topic: 'priorities', answer, sheets } }, { remove: id }]);
    },
  };
}
