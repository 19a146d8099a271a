import { z } from 'zod';
import { refuse } from '../../../model/faults.ts';
import { validResults } from '../../../model/staffing/results.ts';
import { STAFFING_METHODS, type StaffingOptions, type StaffingQuestion } from '../../../model/staffing/types.ts';
import type { RequestForm } from './request.ts';

export const STAFFING_REQUEST: RequestForm<StaffingOptions, StaffingQuestion> = {
  input: z.object({
    method: z.enum(STAFFING_METHODS).optional(),
    temp: z.object({ minutes: z.number().positive(), cost: z.number().nonnegative() }).optional(),
  }),
  toRequest({ method, temp }, { project, readings }) {
    if (temp && project.settings.agencyCost === undefined) {
      refuse(
        'settings',
        'Temps need an agency by the hour behind them, for whatever they leave undone.',
        'Set agency_cost, or leave the temps out.',
      );
    }
    if (temp && method?.startsWith('benders'))
      refuse('--method', 'Benders cuts cannot price whole temps.', 'Choose parametric or adaptive, or leave the temps out.');
    return { method, temp, results: readings && validResults(readings, project) };
  },
};
