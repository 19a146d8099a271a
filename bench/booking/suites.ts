import type { Suite } from '../suite.ts';
import { fieldBooking } from './field.ts';
import { hardening } from './hardening.ts';
import { amountLimits, countLimits, minMax, otherModels } from './selection.ts';
import { twoStage } from './two-stage.ts';

export const BOOKING_SUITES: Readonly<Record<string, Suite>> = {
  'booking-two-stage': twoStage,
  'booking-amounts': amountLimits,
  'booking-counts': countLimits,
  'booking-min-max': minMax,
  'booking-models': otherModels,
  'booking-hiro': hardening,
  'booking-field': fieldBooking,
};
