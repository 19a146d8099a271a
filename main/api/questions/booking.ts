import { z } from 'zod';
import type { BookingQuestion, BookingOptions } from '../../../model/booking/types.ts';
import type { Posing } from './posing.ts';

export const BOOKING_POSING: Posing<BookingOptions, BookingQuestion> = {
  input: z.object({ method: z.string().optional() }),
  pose: (options) => options,
};
