import type { Suite } from '../suite.ts';
import { hospital } from './hospital.ts';

export const SENSOR_SUITES: Readonly<Record<string, Suite>> = { hospital };
