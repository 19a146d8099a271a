import type { Telling } from '../telling.ts';

export const RISK_TELLING: Telling = { tables: () => [] };
