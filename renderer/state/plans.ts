import type { InputOf } from '../../main/api/contract.ts';
import type { Adjustment } from '../../model/adjustments.ts';
import type { Topic } from '../../model/stored.ts';
import { inTurn } from './actions.ts';
import { call } from './bridge.ts';
import { current, updateProject } from './store.ts';

type PlanChange = 'namePlan' | 'openPlan' | 'deletePlan' | 'adoptLevel';

/** Made to whichever plan is on screen when its turn comes, so that quick moves build on each other. */
export function adjustPlan(topic: Topic, adjustment: Adjustment): void {
  inTurn(async () => {
    const id = current().project?.answers[topic]?.id;
    if (id !== undefined) updateProject(await call('adjustPlan', { id, adjustment }));
  });
}

export function changePlans<Name extends PlanChange>(method: Name, input: InputOf<Name>, then?: () => void): void {
  inTurn(async () => {
    updateProject(await call(method, input));
    then?.();
  });
}
