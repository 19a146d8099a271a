import type { Suite } from '../suite.ts';
import { field } from './field.ts';
import { checked, facilityLocation, forecastBuying } from './papers.ts';

export const STAFFING_SUITES: Readonly<Record<string, Suite>> = {
  'staffing-checked': checked,
  'staffing-facilities': facilityLocation,
  'staffing-forecasts': forecastBuying,
  'staffing-field': field,
};
