import type { Plan } from '../../model/plan.ts';
import { refuse } from '../../model/faults.ts';
import type { Topic } from '../../model/stored.ts';
import type { Store } from '../../db/store.ts';
import type { Asked } from './asked.ts';
import type { InputOf } from './contract.ts';
import { planInUse } from './working-week.ts';

const planOnScreen = (store: Store): Plan => planInUse(store).answer.plans[0];

/** The question that a screen asks. Replanning and stress start from the plan on the Plan screen. */
export function askedOn(input: InputOf<'start'>, store: Store): Asked {
  const { topic, readings, options, goal = 'average', replan } = input;
  switch (topic) {
    case 'plan':
    case 'day':
      return { kind: 'plan', readings, fromLogs: options?.fromLogs };
    case 'sensors':
      return { kind: 'sensors', options };
    case 'caution':
      return { kind: 'caution' };
    case 'outlook':
      return { kind: 'scenarios', goal };
    case 'replan':
      return { kind: 'replan', ...replan, plan: planOnScreen(store) };
    default: {
      const own = input[topic] ?? refuse(topic, 'The question came without its options.', 'Ask it again.');
      return { kind: topic, options: own, readings, plan: topic === 'stress' ? planOnScreen(store) : undefined } as Asked;
    }
  }
}

/** Where the answer to a question is kept, if it is. */
export function topicOf(asked: Asked): Topic | undefined {
  if (asked.kind === 'plan') return asked.readings ? 'day' : 'plan';
  if (asked.kind === 'check' || asked.kind === 'threats' || asked.kind === 'slots') return undefined;
  return asked.kind === 'scenarios' ? 'outlook' : asked.kind;
}
