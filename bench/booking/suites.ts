import type { Suite } from '../suite.ts';

export const BOOKING_SUITES: Readonly<Record<string, Suite>> = {};
