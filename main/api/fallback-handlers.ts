import { z } from 'zod';
import { refuse } from '../../model/faults.ts';
import { DEFAULT_TIME_LIMIT_SECONDS } from '../../model/questions.ts';
import type { Handlers } from './contract.ts';
import { inquire } from './asking.ts';
import type { FallbackApi } from './fallback-contract.ts';
import { expectUpToDate } from './freshness.ts';
import type { Session } from './session.ts';

const names = z.array(z.string());
export const TODAY = z.strictObject({
  scenario: z.string().optional(),
  absent: names.optional(),
  long: names.optional(),
  values: z.object({ columns: names, rows: z.array(names) }).optional(),
});

export const FALLBACK_INPUTS = { whichPlan: z.strictObject({ id: z.int(), today: TODAY }) };

export function fallbackHandlers(session: Session): Pick<Handlers, keyof FallbackApi> {
  return {
    async whichPlan({ id, today }) {
      const { sheets, answers } = session.store;
      const stored = answers.byId(id) ?? refuse(session.name, 'These plans are no longer kept.', 'Prepare them again.');
      const kept = expectUpToDate(session, stored).answer;
      const { against, falls, rules } = kept.fallbacks?.plans.length
        ? kept.fallbacks
        : refuse(session.name, 'There are no plans.', 'Prepare them first.');
      const asked = { kind: 'fallbacks', options: { against, falls, rules, today, kept } } as const;
      // The guarantee is known already, so no steps are spent on it.
      const { fallbacks } = await inquire(
        { sheets, asked, allowShort: true, iterations: 0, deadline: Date.now() + 1000 * DEFAULT_TIME_LIMIT_SECONDS },
        () => undefined,
      ).done;
      return fallbacks?.today ?? refuse(session.name, 'The plans could not be weighed in time.', 'Try again.');
    },
  };
}
