import { z } from 'zod';
import { refuse } from '../../../model/faults.ts';
import { ERROR_METHODS, MOST_DAYS, REPLAY_SOURCES, type StressOptions, type StressQuestion } from '../../../model/stress/types.ts';
import { asWritten } from '../../../model/written-plan.ts';
import type { RequestForm } from './request.ts';

export const STRESS_REQUEST: RequestForm<StressOptions, StressQuestion> = {
  input: z.object({
    days: z.int().min(1).max(MOST_DAYS).optional(),
    from: z.enum(REPLAY_SOURCES).optional(),
    offBy: z.number().min(0).max(1).optional(),
    method: z.enum(ERROR_METHODS).optional(),
  }),
  toRequest(options, { plan }) {
    const written = plan ?? refuse('plan', 'There is no plan to test.', 'Make one first.');
    return { ...options, plan: asWritten(written) };
  },
};
