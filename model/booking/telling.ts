import type { Telling } from '../telling.ts';

export const BOOKING_TELLING: Telling = { tables: () => [] };
