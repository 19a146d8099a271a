import type { InputOf } from '../../main/api/contract.ts';
import { type Adjustment, type Trial, withTrial } from '../../model/adjustments.ts';
import type { Topic } from '../../model/stored.ts';
import { inTurn, reload, showFailure } from './actions.ts';
import { current, update, updateProject } from './store.ts';

type PlanChange = 'namePlan' | 'openPlan' | 'deletePlan' | 'adoptLevel' | 'adoptPlan';

/**
 * Made to whichever plan is on screen when its turn comes, so that quick moves build on each other.
 * A move is shown from its trial at once, and saved meanwhile. `tried` spares asking for a trial again.
 */
export function adjustPlan(topic: Topic, adjustment: Adjustment, tried?: { id: number; trial: Trial }): void {
  inTurn(async (call) => {
    const stored = current().project?.answers[topic];
    if (!stored) return;
    const { id } = stored;
    update({ unsaved: current().unsaved + 1 });
    try {
      if (adjustment.kind === 'move') {
        const trial = tried?.id === id ? tried.trial : await call('tryMove', { id, move: adjustment });
        updateProject({ answers: { [topic]: { ...stored, byHand: true, answer: withTrial(stored.answer, adjustment.job, trial) } } });
      }
      updateProject(await call('adjustPlan', { id, adjustment }));
    } catch (error) {
      showFailure(error);
      await reload();
    }
    update({ unsaved: current().unsaved - 1 });
  });
}

export function changePlans<Name extends PlanChange>(method: Name, input: InputOf<Name>, then?: () => void): void {
  inTurn(async (call) => {
    updateProject(await call(method, input));
    then?.();
  });
}
