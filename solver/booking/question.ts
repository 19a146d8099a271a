import type { Answer } from '../../model/answer.ts';
import type { QuestionOf } from '../../model/questions.ts';
import type { Asking } from '../asking.ts';
import { askHeadcount } from './headcount.ts';
import { askWithJobs } from './with-jobs.ts';

export function askBooking(asking: Asking, { options, prepared = [] }: QuestionOf<'booking'>): Answer {
  return options.need === undefined ? askWithJobs(asking, options, prepared) : askHeadcount(asking, options, options.need);
}
