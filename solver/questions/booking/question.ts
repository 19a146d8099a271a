import type { Answer } from '../../../model/answer.ts';
import type { QuestionOf } from '../../../model/questions.ts';
import type { SolveContext } from '../context.ts';
import { askHeadcount } from './headcount.ts';
import { askWithJobs } from './with-jobs.ts';

export function askBooking(context: SolveContext, { options, prepared = [] }: QuestionOf<'booking'>): Answer {
  return options.need === undefined ? askWithJobs(context, options, prepared) : askHeadcount(context, options, options.need);
}
