import type { Suite } from '../suite.ts';
import { addresses, trips } from './accuracy.ts';
import { limits } from './limits.ts';
import { speed } from './speed.ts';

export const STREET_SUITES: Readonly<Record<string, Suite>> = {
  addresses,
  'street-trips': trips,
  'street-speed': speed,
  'street-limits': limits,
};
