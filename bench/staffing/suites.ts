import type { Suite } from '../suite.ts';

export const STAFFING_SUITES: Readonly<Record<string, Suite>> = {};
