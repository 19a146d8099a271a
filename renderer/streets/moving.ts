/** Moving jobs to another worker from the map, where she says to whom and Headroom finds the place in the day. */
import type { Move, Place, Trial } from '../../model/adjustments.ts';
import type { Plan } from '../../model/plan.ts';
import type { Topic } from '../../model/stored.ts';
import { inTurn } from '../state/actions.ts';
import type { call } from '../state/bridge.ts';
import { adjustPlan } from '../state/plans.ts';
import { current } from '../state/store.ts';
import { type Bar, findJob } from '../timeline/places.ts';

/** The shifts that a worker has on the day that is shown. */
export type Shifts = readonly Pick<Place, 'worker' | 'start'>[];

const travelIn = ({ shifts }: Trial): number => shifts.reduce((sum, shift) => sum + shift.travelMinutes, 0);

/** The best guarantee; and else the fewest broken rules, and then the least travel. */
function compareTrials(a: Trial, b: Trial): number {
  const gain = a.value === null || b.value === null ? 0 : b.value - a.value;
  return a.broken.length - b.broken.length || (Math.abs(gain) > 1e-6 ? gain : travelIn(a) - travelIn(b));
}

/** Tries a job in every gap of these shifts. Undefined where their worker has it already. */
export async function bestMove(
  ask: typeof call,
  { id, plan }: { id: number; plan: Plan },
  { job, worker }: Bar,
  onto: Shifts,
): Promise<{ move: Move; trial: Trial } | undefined> {
  const shifts = plan.shifts.filter((shift) => onto.some((wanted) => wanted.worker === shift.worker && wanted.start === shift.start));
  if (findJob(shifts, job)) return undefined;
  const found = findJob(plan.shifts, job, worker);
  const from = found?.job.partners?.length ? { worker: found.shift.worker, start: found.shift.start } : undefined;
  let best: { move: Move; trial: Trial } | undefined;
  for (const { worker: taker, start, jobs } of shifts) {
    for (const before of [...jobs.map(({ name }) => name), undefined]) {
      const move: Move = { kind: 'move', job, to: { worker: taker, start, before }, from };
      const trial = await ask('tryMove', { id, move });
      if (!best || compareTrials(trial, best.trial) < 0) best = { move, trial };
    }
  }
  return best;
}

/** One after the other, each into the plan that the last has left. */
export function moveJobs(topic: Topic, bars: readonly Bar[], onto: Shifts): void {
  if (bars.length === 0) return;
  inTurn(async (ask) => {
    const stored = current().project?.answers[topic];
    if (!stored) return;
    const best = await bestMove(ask, { id: stored.id, plan: stored.answer.plans[0] }, bars[0], onto);
    if (best) adjustPlan(topic, best.move, { id: stored.id, trial: best.trial });
    moveJobs(topic, bars.slice(1), onto);
  });
}
