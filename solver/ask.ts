import type { Answer } from '../model/answer.ts';
import type { Project } from '../model/project.ts';
import type { Question } from '../model/questions.ts';
import type { Asking } from './asking.ts';
import type { Budget } from './budget.ts';
import { askCheck } from './plan/check.ts';
import { askPlan } from './plan/question.ts';
import { Random } from './random.ts';
import { Instance } from './schedule/instance.ts';
import { askSensors } from './sensors/question.ts';

export interface AskOptions {
  readonly budget: Budget;
  readonly seed?: number;
  readonly report?: Asking['report'];
}

/** The one way into the solver. */
export async function ask(project: Project, question: Question, { budget, seed = 1, report = () => undefined }: AskOptions): Promise<Answer> {
  const asking: Asking = { instance: new Instance(project), budget, random: new Random(seed), report };
  switch (question.kind) {
    case 'plan': return askPlan(asking, question);
    case 'check': return askCheck(asking, question);
    case 'sensors': return askSensors(asking, question);
  }
}
