import { z } from 'zod';
import type { PrioritiesQuestion, PriorityOptions } from '../../../model/priorities/types.ts';
import type { Posing } from './posing.ts';

export const PRIORITIES_POSING: Posing<PriorityOptions, PrioritiesQuestion> = {
  input: z.object({ method: z.string().optional() }),
  pose: (options) => options,
};
