import { z } from 'zod';
import type { OptionsOf, PosedKind, PosedOf, Question } from '../../../model/questions.ts';
import { BOOKING_POSING } from './booking.ts';
import { FALLBACKS_POSING } from './fallbacks.ts';
import { PRIORITIES_POSING } from './priorities.ts';
import { RISK_POSING } from './risk.ts';
import { ROADS_POSING } from './roads.ts';
import { STAFFING_POSING } from './staffing.ts';
import { STRESS_POSING } from './stress.ts';
import type { Circumstances, Posing } from './posing.ts';

const POSINGS: { readonly [Kind in PosedKind]: Posing<OptionsOf[Kind], PosedOf[Kind]> } = {
  fallbacks: FALLBACKS_POSING,
  booking: BOOKING_POSING,
  staffing: STAFFING_POSING,
  risk: RISK_POSING,
  stress: STRESS_POSING,
  priorities: PRIORITIES_POSING,
  roads: ROADS_POSING,
};

export const OPTION_INPUTS = z
  .object({
    fallbacks: FALLBACKS_POSING.input,
    booking: BOOKING_POSING.input,
    staffing: STAFFING_POSING.input,
    risk: RISK_POSING.input,
    stress: STRESS_POSING.input,
    priorities: PRIORITIES_POSING.input,
    roads: ROADS_POSING.input,
  })
  .partial().shape;

export function posed<Kind extends PosedKind>(kind: Kind, options: OptionsOf[Kind], circumstances: Circumstances): Question {
  return { ...POSINGS[kind].pose(options, circumstances), kind } as Question;
}
