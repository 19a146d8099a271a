import type { Telling } from '../telling.ts';

export const PRIORITIES_TELLING: Telling = { tables: () => [] };
