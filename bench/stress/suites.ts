import type { Suite } from '../suite.ts';

export const STRESS_SUITES: Readonly<Record<string, Suite>> = {};
