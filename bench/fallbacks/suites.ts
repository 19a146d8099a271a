import type { Suite } from '../suite.ts';
import { fieldDay } from './field-day.ts';
import { conflicts, largePaths, replanning, smallPaths, wholeDrops } from './papers.ts';

export const FALLBACKS_SUITES: Readonly<Record<string, Suite>> = {
  'fallbacks-any': replanning,
  'fallbacks-whole': wholeDrops,
  'fallbacks-paths-20': smallPaths,
  'fallbacks-paths-40': largePaths,
  'fallbacks-conflicts': conflicts,
  'fallbacks-field-day': fieldDay,
};
