/** The part of the api that asks about priorities. Types only. */
import type { PriorityOptions } from '../../model/priorities/types.ts';
import type { ProjectNews } from './project-contract.ts';

/** What needs no search: the plans stay as they are. */
export type PriorityChange = Pick<PriorityOptions, 'preferred' | 'withdraw' | 'forget' | 'by' | 'tolerance'> & {
  readonly questionnaire?: 0;
};

export interface PriorityApi {
  /** Gives an answer, takes one back, or changes how they are weighed, as one undo step. */
  revisePriorities(input: { id: number; change: PriorityChange }): ProjectNews;
}
