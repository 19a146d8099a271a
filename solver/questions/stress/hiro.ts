import type { Assignment } from '../../../model/project.ts';
import type { ErrorMethod, EstimateChange, Nearby } from '../../../model/stress/types.ts';
import type { Budget } from '../../core/budget.ts';
import type { Instance } from '../../schedule/instance.ts';
import { DURATION_STEP, type Estimates, moved, Reckoner, VALUE_STEP } from './estimates.ts';
import { hardDurations } from './hard-durations.ts';
import { hardValues } from './hard-values.ts';

const MOST_ROUNDS = 3;
/** A round that adds less than this share of the loss is the last. */
const SMALL_GAIN = 0.02;

/** Longer jobs and lower values never help, so with no limit on the totals this is the worst there is. */
function oneSided({ plan, given }: Reckoner, offBy: number): Estimates {
  const planned = new Set(plan.flat());
  return {
    durations: given.durations.map((minutes, job) => (planned.has(job) ? moved(minutes, offBy, DURATION_STEP) : minutes)),
    values: given.values.map((value, job) => (planned.has(job) ? moved(value, -offBy, VALUE_STEP) : value)),
  };
}

/** Durations and values take turns, each at its worst for the other. It is `hurried` if the first turn ran out of time. */
function balanced(reckoner: Reckoner, offBy: number, budget: Budget): { found: Estimates; hurried: boolean } {
  const before = reckoner.worth(reckoner.given);
  let [found, least, hurried] = [reckoner.given, before, false];
  for (let round = 0; round === 0 || (round < MOST_ROUNDS && budget.secondsLeft() > 0); round++) {
    const turn = budget.share(0.7);
    const durations = hardDurations(reckoner, found.values, offBy, turn);
    hurried ||= round === 0 && turn.secondsLeft() === 0;
    const next = { durations, values: hardValues(reckoner, durations, offBy, budget) };
    const worth = reckoner.worth(next);
    if (worth >= least - 1e-9) break;
    const settled = next.values.every((value, job) => value === found.values[job]) || least - worth < SMALL_GAIN * (before - worth);
    [found, least] = [next, worth];
    if (settled) break;
  }
  return { found, hurried };
}

/** Longer jobs do the harm, so they come first, the largest change first. Values follow, and then the shorter jobs that pay for them. */
function byHarm(a: EstimateChange, b: EstimateChange): number {
  const rank = ({ change, from, to }: EstimateChange): number => (change === 'value' ? 1 : to > from ? 0 : 2);
  return rank(a) - rank(b) || Math.abs(b.to - b.from) - Math.abs(a.to - a.from);
}

/**
 * What if the estimates are off by up to a share `offBy`? As in HIRO, each may move that far and no total may get worse,
 * which here are the totals over the planned jobs. Needs the linear solver loaded.
 */
export function nearbyEstimates(instance: Instance, plan: Assignment, offBy: number, method: ErrorMethod, budget: Budget): Nearby {
  const { jobs, workers } = instance.project;
  const reckoner = new Reckoner(instance, plan, offBy);
  const { given } = reckoner;
  const extreme = oneSided(reckoner, offBy);
  const before = reckoner.worth(given);
  const searches = method === 'balanced' && plan.some((own) => own.length > 0);
  const { found, hurried } = searches ? balanced(reckoner, offBy, budget) : { found: extreme, hurried: false };
  const after = reckoner.worth(found);
  const worst = after < before - 1e-9 ? found : given;
  const changes = reckoner.planned
    .flatMap((job): EstimateChange[] => [
      { job: jobs[job].name, change: 'duration', from: given.durations[job], to: worst.durations[job] },
      { job: jobs[job].name, change: 'value', from: given.values[job], to: worst.values[job] },
    ])
    .filter(({ from, to }) => from !== to)
    .sort(byHarm);
  const cancelled = reckoner
    .recovered(worst)
    .plan.flatMap((kept, shift) =>
      plan[shift]
        .filter((job) => !kept.includes(job))
        .map((job) => ({ job: jobs[job].name, worker: workers[instance.shifts[shift].worker].name })),
    );
  return { offBy, method, before, after: Math.min(before, after), oneSided: reckoner.worth(extreme), changes, cancelled, hurried };
}
