import { z } from 'zod';
import type { RiskQuestion, RiskOptions } from '../../../model/risk/types.ts';
import type { Posing } from './posing.ts';

export const RISK_POSING: Posing<RiskOptions, RiskQuestion> = {
  input: z.object({ method: z.string().optional() }),
  pose: (options) => options,
};
