import { z } from 'zod';
import { quoted } from '../../../model/cells/cell.ts';
import {
  FALLBACK_METHODS,
  type FallbackMethod,
  type FallbackOptions,
  type FallbacksQuestion,
  FALLS,
  MOST_PLANS,
  THREATS,
} from '../../../model/fallbacks/types.ts';
import { assignmentOf } from '../../../model/questions.ts';
import { validPlanSet, validToday } from '../../../model/fallbacks/validate.ts';
import { planLabel } from '../../../model/fallbacks/words.ts';
import { refuse } from '../../../model/faults.ts';
import { formatList } from '../../../model/format.ts';
import type { RequestForm } from './request.ts';

const FOR_SEPARATE_FALLS: readonly FallbackMethod[] = ['blocks', 'splits', 'knapsack', 'alternating'];
const FOR_WORKLOAD: readonly FallbackMethod[] = ['tree', 'sequential'];

function requireSense({ plans, against = 'drops', falls, rules, method, prepared, today }: FallbackOptions): void {
  if (falls !== undefined && against !== 'drops') refuse('--falls', `Values do not fall in plans against ${against}.`, 'Leave it out.');
  if (rules && against !== 'workload') refuse('--rules', 'Only orders of hours can follow a rule.', 'Add --against workload.');
  if (method && FOR_SEPARATE_FALLS.includes(method) && (against !== 'drops' || (falls ?? 'separate') !== 'separate')) {
    refuse('--method', `${quoted(method)} is only for values that fall separately.`, 'Choose another method, or leave it out.');
  }
  if (method && plans === 'any' && method !== 'columns')
    refuse('--method', `${quoted(method)} is for a few plans.`, 'Give --plans a number.');
  if (against !== 'workload') return;
  if (method && !FOR_WORKLOAD.includes(method))
    refuse('--method', `${quoted(method)} needs schedules.`, `Choose ${formatList(FOR_WORKLOAD, 'or')}.`);
  if (plans === 'any')
    refuse('--plans', 'No list of orders suits every workload.', 'Give a number, or ask staffing what ordering freely costs.');
  if (prepared) refuse('--prepared', 'A plan file holds schedules, not orders of hours.', 'Leave it out.');
  if (today?.scenario !== undefined || today?.absent?.length || today?.values) {
    refuse('--against', 'Orders against the workload allow only for overruns.', 'Say what today is like with --long alone.');
  }
}

export const FALLBACKS_REQUEST: RequestForm<FallbackOptions, FallbacksQuestion> = {
  input: z.object({
    plans: z.union([z.int().min(1).max(MOST_PLANS), z.literal('any')]).optional(),
    against: z.enum(THREATS).optional(),
    falls: z.enum(FALLS).optional(),
    rules: z.boolean().optional(),
    method: z.enum(FALLBACK_METHODS).optional(),
  }),
  toRequest(options, { project, inHand }) {
    requireSense(options);
    const { today, prepared, kept, ...choices } = options;
    const earlier = kept?.plans.map((plan, at) => ({ label: planLabel(at), plan: assignmentOf(plan, project) }));
    return {
      ...choices,
      today: today && validToday(today, project),
      prepared: prepared ? validPlanSet(prepared, project) : earlier,
      decisions: kept?.fallbacks?.decisions,
      known: inHand(),
    };
  },
};
