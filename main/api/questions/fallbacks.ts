import { z } from 'zod';
import type { FallbacksQuestion, FallbackOptions } from '../../../model/fallbacks/types.ts';
import type { Posing } from './posing.ts';

export const FALLBACKS_POSING: Posing<FallbackOptions, FallbacksQuestion> = {
  input: z.object({ method: z.string().optional() }),
  pose: (options) => options,
};
