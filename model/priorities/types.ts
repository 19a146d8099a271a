import type { Plan } from '../plan.ts';
import type { Assignment } from '../project.ts';
import type { Scores, ScoreName } from './scores.ts';

/** Recommend the plan with the least worst-case regret, or the highest worst-case utility. */
export const CRITERIA = ['regret', 'utility'] as const;
export type Criterion = (typeof CRITERIA)[number];

export const QUESTIONNAIRE_METHODS = ['exact', 'greedy'] as const;
export type QuestionnaireMethod = (typeof QUESTIONNAIRE_METHODS)[number];

export const PREFERENCES = ['A', 'B', 'same'] as const;
export type Preference = (typeof PREFERENCES)[number];

export const DEFAULT_PLAN_COUNT = 12;
export const MOST_PLANS = 30;
export const LONGEST_QUESTIONNAIRE = 10;
export const DEFAULT_TOLERANCE = 1;
export const MOST_TOLERANCE = 100;

/** The numbers of plan A and plan B. Plans count from 1. */
export type Pair = readonly [number, number];

/** An answer. It holds the scores that she compared, and so outlives the plans. */
export interface Choice {
  readonly a: Scores;
  readonly b: Scores;
  readonly preferred: Preference;
}

/** An answer that names its plans by number or, with no pair, answers whatever is asked next. */
export interface Reply {
  readonly preferred: Preference;
  readonly pair?: Pair;
  /** Its row in the file of answers. */
  readonly row?: number;
}

/** As a planner gives them, on a screen or the command line. What she leaves out stays as it was last time. */
export interface PriorityOptions {
  /** The most plans to choose among. */
  readonly plans?: number;
  readonly newPlans?: boolean;
  readonly by?: Criterion;
  /** The points by which one answer may be wrong. */
  readonly tolerance?: number;
  /** The number of questions to fix in advance. 0 drops the questionnaire. */
  readonly questionnaire?: number;
  readonly method?: QuestionnaireMethod;
  /** Answers the question in hand. */
  readonly preferred?: Preference;
  /** Takes back this many of the last answers. */
  readonly undo?: number;
  /** Takes back the answer at this position. */
  readonly withdraw?: number;
  readonly forget?: boolean;
  /** The answer to go on from, in place of the project file's. Its plans must still stand. */
  readonly from?: Priorities;
}

export interface VariedPlan {
  /** What it does better than the plan with the best guarantee. */
  readonly aim: string;
  readonly scores: Scores;
  readonly guarantee: number;
  readonly assignment: Assignment;
  /** The assignment's own, which JSON would lose. */
  readonly waits?: readonly (readonly [job: number, start: number])[];
}

export function assignmentOfVaried({ assignment, waits }: VariedPlan): Assignment {
  return waits ? Object.assign([...assignment], { waits: new Map(waits) }) : assignment;
}

/** The plans to choose among. They are made once, and kept in the answer. */
export interface Variety {
  /** A hash of the project that they were made for. */
  readonly basis: string;
  /** How many were asked for. */
  readonly wanted: number;
  readonly plans: readonly VariedPlan[];
  /** On the guarantee of any plan. */
  readonly bound: number | null;
}

export interface FixedQuestions {
  readonly pairs: readonly Pair[];
  /** How many answers came before it. Its promise rests on them. */
  readonly after: number;
  readonly method: QuestionnaireMethod;
  /** No other questions as few do better. */
  readonly proven: boolean;
  /** Whatever the answers: the most regret or the least utility, in points, of the plan that is then recommended. */
  readonly promise: number;
}

/** As the solver takes them. */
export interface PrioritiesQuestion {
  readonly basis: string;
  readonly wanted: number;
  /** Absent where the plans are still to be made. */
  readonly variety?: Variety;
  readonly criterion: Criterion;
  readonly tolerance: number;
  readonly replies: readonly (Choice | Reply)[];
  /** One to go on with, or the size of one to make. */
  readonly questionnaire?: FixedQuestions | number;
  readonly method?: QuestionnaireMethod;
}

/** What the question adds to an answer. Utility and regret are in points: 100 is the best of these plans on every score. */
export interface Priorities extends Variety {
  readonly criterion: Criterion;
  readonly tolerance: number;
  readonly choices: readonly Choice[];
  /** A plan's number. Absent where there are no plans. */
  readonly recommended?: number;
  /** By plan, over all the priorities that fit her answers: the most by which another plan beats it, which one does, and its least utility. */
  readonly standings: readonly { readonly regret: number; readonly rival: number; readonly utility: number }[];
  /** The share of the 100 points that each score may carry. Scores on which the plans agree are left out. */
  readonly weights: readonly { readonly score: ScoreName; readonly least: number; readonly most: number }[];
  /** Absent where nothing is left to ask. */
  readonly next?: Pair;
  /** The two plans of `next`. */
  readonly compared: readonly Plan[];
  readonly questionnaire?: FixedQuestions;
}
