import { z } from 'zod';
import type { StaffingQuestion, StaffingOptions } from '../../../model/staffing/types.ts';
import type { Posing } from './posing.ts';

export const STAFFING_POSING: Posing<StaffingOptions, StaffingQuestion> = {
  input: z.object({ method: z.string().optional() }),
  pose: (options) => options,
};
