import type { Suite } from '../suite.ts';

export const DURABILITY_SUITES: Readonly<Record<string, Suite>> = {};
