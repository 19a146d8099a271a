import type { Plan } from '../../model/answer.ts';
import { refuse } from '../../model/faults.ts';
import type { Sheet } from '../../model/sheets.ts';
import type { Topic } from '../../model/stored.ts';
import type { Store } from '../../db/store.ts';
import type { Asked } from './asking.ts';
import type { InputOf } from './contract.ts';

function planSheet({ shifts }: Plan): Sheet {
  return { columns: ['worker', 'job', 'start', 'shift_start'], rows: shifts.flatMap(({ worker, start, jobs }) => jobs.map((job) => [worker, job.name, job.start, start])) };
}

/** The question that a screen asks. Replanning starts from the plan on the Plan screen. */
export function askedOn({ topic, readings, options, goal = 'average', replan }: InputOf<'start'>, store: Store): Asked {
  switch (topic) {
    case 'plan': case 'day': return { kind: 'plan', readings };
    case 'sensors': return { kind: 'sensors', options };
    case 'caution': return { kind: 'caution' };
    case 'outlook': return { kind: 'scenarios', goal };
    case 'replan': return { kind: 'replan', ...replan, plan: planSheet(store.answers.latest('plan')?.answer.plans.at(0) ?? refuse('plan', 'There is no plan to start from.', 'Make one on the Plan screen first.')) };
  }
}

/** Where the answer to a question is kept, if it is. */
export function topicOf(asked: Asked): Topic | undefined {
  if (asked.kind === 'plan') return asked.readings ? 'day' : 'plan';
  return asked.kind === 'check' ? undefined : asked.kind === 'scenarios' ? 'outlook' : asked.kind;
}
