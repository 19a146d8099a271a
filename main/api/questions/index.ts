import { z } from 'zod';
import type { OptionsOf, RequestKind, RequestOf, Question } from '../../../model/questions.ts';
import { BOOKING_REQUEST } from './booking.ts';
import { FALLBACKS_REQUEST } from './fallbacks.ts';
import { PRIORITIES_REQUEST } from './priorities.ts';
import { RISK_REQUEST } from './risk.ts';
import { ROADS_REQUEST } from './roads.ts';
import { STAFFING_REQUEST } from './staffing.ts';
import { STRESS_REQUEST } from './stress.ts';
import type { Circumstances, RequestForm } from './request.ts';

const REQUESTS: { readonly [Kind in RequestKind]: RequestForm<OptionsOf[Kind], RequestOf[Kind]> } = {
  fallbacks: FALLBACKS_REQUEST,
  booking: BOOKING_REQUEST,
  staffing: STAFFING_REQUEST,
  risk: RISK_REQUEST,
  stress: STRESS_REQUEST,
  priorities: PRIORITIES_REQUEST,
  roads: ROADS_REQUEST,
};

export const OPTION_INPUTS = z
  .object({
    fallbacks: FALLBACKS_REQUEST.input,
    booking: BOOKING_REQUEST.input,
    staffing: STAFFING_REQUEST.input,
    risk: RISK_REQUEST.input,
    stress: STRESS_REQUEST.input,
    priorities: PRIORITIES_REQUEST.input,
    roads: ROADS_REQUEST.input,
  })
  .partial().shape;

export function requestFor<Kind extends RequestKind>(kind: Kind, options: OptionsOf[Kind], circumstances: Circumstances): Question {
  return { ...REQUESTS[kind].toRequest(options, circumstances), kind } as Question;
}
