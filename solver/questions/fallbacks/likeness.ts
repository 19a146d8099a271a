/** Among equals, the plans that differ least from the first are the easiest to rehearse. */
import type { Assignment } from '../../../model/project.ts';
import type { Budget } from '../../core/budget.ts';
import { highest, range, sum } from '../../core/numbers.ts';
import { Homes } from '../replan/moves.ts';
import { ShiftClock } from '../../schedule/timing/clock.ts';
import { bestOn } from '../../methods/k-adaptability/problem.ts';
import type { Prepared } from '../../methods/k-adaptability/shortlist.ts';
import type { Stage, Uncertainty } from './uncertainty.ts';

const LEFT_OUT = -1;

/** New jobs for some shifts. */
type Change = readonly (readonly [shift: number, jobs: readonly number[]])[];

/** The jobs that two plans give to different shifts, or that only one of them holds. */
export function differing(a: Assignment, b: Assignment, jobCount: number): number[] {
  const [first, second] = [a, b].map((plan) => new Homes(plan, jobCount).shiftsOf);
  return range(jobCount).filter((job) => first[job].join() !== second[job].join());
}

/** Changes that bring a plan nearer to the model, and lose nothing on this stage. It reads the plan afresh for each. */
function* nearer(current: () => Assignment, model: Assignment, { instance, set }: Stage): Generator<Change> {
  const clock = new ShiftClock(instance);
  const homes = new Homes(model, instance.jobCount);
  const homeOf = (job: number): number => homes.shiftsOf[job].at(0) ?? LEFT_OUT;
  const earns = (shift: number, jobs: readonly number[]): number =>
    sum(jobs, (job) => set.values[job]) - clock.costOf(instance.shifts[shift], jobs);
  const losesNothing = (change: Change): boolean =>
    sum(change, ([shift, jobs]) => earns(shift, jobs) - earns(shift, current()[shift])) >= -1e-9;

  function exchanged(shift: number, out: number | undefined, taken: number | undefined): Change {
    if (shift === LEFT_OUT) return [];
    const rest = current()[shift].filter((job) => job !== out);
    const orders = taken === undefined ? [rest] : range(rest.length + 1).map((at) => rest.toSpliced(at, 0, taken));
    return [[shift, highest(orders, (jobs) => earns(shift, jobs)) ?? orders[0]]];
  }

  for (const shift of model.keys()) {
    for (const other of new Set(current()[shift].map((job) => homeOf(job)))) {
      if (other === shift || other === LEFT_OUT) continue;
      const swap: Change = [
        [shift, current()[other]],
        [other, current()[shift]],
      ];
      const strayed = sum(swap, ([at, jobs]) => homes.strangers(at, jobs) - homes.strangers(at, current()[at]));
      if (strayed < 0 && losesNothing(swap)) yield swap;
    }
  }
  for (const job of differing(current(), model, instance.jobCount).filter((one) => instance.people[one] === 1)) {
    const home = homeOf(job);
    for (const rival of [undefined, ...(home === LEFT_OUT ? [] : current()[home].filter((other) => homeOf(other) !== home))]) {
      const place = current().findIndex((jobs) => jobs.includes(job));
      if (place === home) break;
      const move = [...exchanged(home, rival, job), ...exchanged(place, job, rival)];
      if (losesNothing(move)) yield move;
    }
  }
  for (const [shift, jobs] of model.entries()) {
    const own = current()[shift];
    if (own.length === jobs.length && homes.strangers(shift, own) === 0 && own.join() !== jobs.join() && losesNothing([[shift, jobs]]))
      yield [[shift, jobs]];
  }
}

/** Neither the guarantee falls, nor what the best plan is worth on any of these days. */
export function madeAlike<Scenario>(
  uncertainty: Uncertainty<Scenario>,
  prepared: Prepared<Assignment, Scenario>,
  scenarios: readonly Scenario[],
  budget: Budget,
): Prepared<Assignment, Scenario> {
  const { problem } = uncertainty;
  const levels = scenarios.map((scenario) => bestOn(problem, prepared.plans, scenario));
  let best = prepared;
  for (let at = 1; at < prepared.plans.length && !budget.over(); at++) {
    const own = range(scenarios.length).filter(
      (scenario) => levels[scenario] > -Infinity && problem.worth(best.plans[at], scenarios[scenario]) >= levels[scenario] - 1e-9,
    );
    const stage = uncertainty.stageOf(own.length > 0 ? scenarios[own[0]] : problem.usual);
    const share = budget.share(1 / (prepared.plans.length - at));
    for (let before: unknown; before !== best && !share.over();) {
      before = best;
      for (const change of nearer(() => best.plans[at].plan, best.plans[0].plan, stage)) {
        if (share.over()) break;
        const trial = uncertainty.candidate(change.reduce((plan, [shift, jobs]) => plan.with(shift, jobs), best.plans[at].plan));
        const isWorse = trial.missing > 0 || trial.cost === Infinity || trial.items.length < best.plans[at].items.length;
        if (isWorse || own.some((scenario) => problem.worth(trial, scenarios[scenario]) < levels[scenario] - 1e-9)) continue;
        const plans = best.plans.with(at, trial);
        const worst = problem.worst(plans, share);
        if (worst.value >= prepared.value - 1e-9) best = { ...worst, plans };
      }
    }
  }
  return best;
}
