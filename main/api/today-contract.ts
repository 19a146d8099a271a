/** The part of the api for the working week: mends, slots, the review and next week. Types only. */
import type { Answer } from '../../model/answer.ts';
import type { Review } from '../../model/review/review.ts';
import type { Reach } from '../../model/today/replanning.ts';
import type { ProjectNews } from './project-contract.ts';
import type { Delivery } from './file-contract.ts';

/** An answer that is not kept until she uses it. A later offer takes its place. */
export interface Offer {
  readonly offer: number;
  readonly answer: Answer;
}

export interface TodayApi {
  /** `now` is a date and time. */
  offerMend(input: { now: string; days: Reach; follow?: boolean }): Offer;
  /** `job` has the cells of a new row of jobs, or only the name of a job that is there already. */
  offerSlots(input: { now: string; job: Readonly<Record<string, string>>; take?: number }): Offer;
  /** Makes it the plan, with any new job, as one undo step. */
  useOffer(input: { offer: number }): ProjectNews;
  review(input: Record<string, never>): Review;
  exportReview(input: { format: 'csv' | 'xlsx' }): Delivery;
  /** Rolls the tables on and plans the new week, as one undo step. */
  nextWeek(input: { seconds: number }): ProjectNews;
}
