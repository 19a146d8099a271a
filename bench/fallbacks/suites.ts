import type { Suite } from '../suite.ts';

export const FALLBACKS_SUITES: Readonly<Record<string, Suite>> = {};
