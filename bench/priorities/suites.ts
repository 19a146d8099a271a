import type { Suite } from '../suite.ts';
import { checked, offline, online } from './elicitation.ts';
import { nextQuestion } from './next-question.ts';

export const PRIORITIES_SUITES: Readonly<Record<string, Suite>> = {
  'priorities-checked': checked,
  'priorities-online': online,
  'priorities-offline': offline,
  'next-question': nextQuestion,
};
