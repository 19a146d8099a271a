import type { Suite } from '../suite.ts';

export const PRIORITIES_SUITES: Readonly<Record<string, Suite>> = {};
