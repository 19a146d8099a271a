import type { Telling } from '../telling.ts';

export const STAFFING_TELLING: Telling = { tables: () => [] };
