import type { Suite } from '../suite.ts';

export const RISK_SUITES: Readonly<Record<string, Suite>> = {};
