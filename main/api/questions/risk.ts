import { z } from 'zod';
import { MOST_STANDBY } from '../../../model/risk/standby.ts';
import { RISK_METHODS, type RiskOptions, type RiskQuestion } from '../../../model/risk/types.ts';
import type { RequestForm } from './request.ts';

export const RISK_REQUEST: RequestForm<RiskOptions, RiskQuestion> = {
  input: z.object({
    level: z.number().min(0).max(1),
    method: z.enum(RISK_METHODS).optional(),
    holdOut: z.boolean().optional(),
    standby: z.number().int().min(0).max(MOST_STANDBY).optional(),
  }),
  toRequest: (options) => options,
};
