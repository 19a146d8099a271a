import type { Telling } from '../telling.ts';

export const FALLBACKS_TELLING: Telling = { tables: () => [] };
