import type { Suite } from '../suite.ts';
import { selection, spanningTrees } from './described.ts';
import { bestBox, portfolio } from './families.ts';
import { fieldSensors } from './field-sensors.ts';
import { hospital } from './hospital.ts';
import { againstBenders, fewPlans, proofs } from './orienteering.ts';

export const SENSOR_SUITES: Readonly<Record<string, Suite>> = {
  'sensors-small': proofs(['ts2n10', 'ts1n15', 'ts3n16', 'ts2n19'], 2, 2),
  'sensors-30': proofs(['ts1n30'], 60, 5),
  'sensors-31': proofs(['ts3n31'], 60, 5),
  'sensors-benders': againstBenders,
  'sensors-plans': fewPlans,
  'sensors-selection': selection,
  'sensors-trees': spanningTrees,
  'sensors-best-box': bestBox,
  'sensors-portfolio': portfolio,
  'sensors-field': fieldSensors,
  hospital,
};
