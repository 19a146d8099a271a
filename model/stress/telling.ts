import type { Telling } from '../telling.ts';

export const STRESS_TELLING: Telling = { tables: () => [] };
