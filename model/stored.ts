import type { Answer } from './answer.ts';
import { leadingHeadline } from './explain.ts';
import { visitsOf } from './overviews.ts';
import type { Sheet } from './sheets.ts';

/** What an answer is filed under. `day` is a plan made from sensor readings, and `outlook` one made for the scenarios. */
export const TOPICS = [
  'plan',
  'sensors',
  'day',
  'caution',
  'outlook',
  'replan',
  'fallbacks',
  'booking',
  'staffing',
  'risk',
  'stress',
  'priorities',
  'roads',
] as const;
export type Topic = (typeof TOPICS)[number];

/** The topics whose answer is one schedule, which the planner may change by hand. */
export const ADJUSTABLE_TOPICS: readonly Topic[] = ['plan', 'day'];

interface Filed {
  readonly id: number;
  /** The planner's own. A named plan is kept until she deletes it. */
  readonly name?: string;
  readonly byHand: boolean;
  /** An ISO time. */
  readonly madeAt: string;
  /** Of the tables that it was made from. Where the project's differs, the answer is out of date. */
  readonly fingerprint: string;
}

export interface StoredAnswer extends Filed {
  readonly topic: Topic;
  readonly answer: Answer;
  readonly readings?: Sheet;
  readonly origin?: Origin;
  /** Why each job is left out is still being worked out. */
  readonly reasonsDue: boolean;
}

/** Enough of an answer to list it without reading all of it. */
export interface Digest {
  readonly label: string;
  readonly amount: string;
  readonly planned: number;
  readonly left: number;
  readonly stopped?: true;
}

/** An answer in a list of those that are kept. */
export type KeptPlan = Filed & Digest;

export function digestOf(answer: Answer): Digest {
  const plan = answer.plans.at(0);
  return {
    ...leadingHeadline(answer),
    planned: plan ? visitsOf(plan).length : 0,
    left: plan?.left.length ?? 0,
    stopped: answer.stopped,
  };
}

/** What an answer was made from, besides the tables. An answer from format 1 has none. */
export interface Origin {
  /** The question's options, as they were asked. */
  readonly options?: object;
  /** The fingerprint of the plan that it started from, for a question about a plan. */
  readonly plan?: string;
  /** The fingerprint of the plan that it produced. Adopting that plan does not make the answer out of date. */
  readonly result?: string;
}
