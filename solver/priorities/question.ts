import type { Answer } from '../../model/answer.ts';
import type { QuestionOf } from '../../model/questions.ts';
import type { Asking } from '../asking.ts';

export function askPriorities(asking: Asking, question: QuestionOf<'priorities'>): Answer {
  throw new Error(`${question.kind} is not built yet (${asking.instance.project.jobs.length} jobs).`);
}
