import { z } from 'zod';
import type { StressQuestion, StressOptions } from '../../../model/stress/types.ts';
import type { Posing } from './posing.ts';

export const STRESS_POSING: Posing<StressOptions, StressQuestion> = {
  input: z.object({ method: z.string().optional() }),
  pose: (options) => options,
};
