/**
 * For a project of any size: a plan that is valid in several scenarios is one for their worst
 * durations and shortest shifts together, which the scheduler makes.
 */
import type { Assignment, Project } from '../../../../model/project.ts';
import type { Budget } from '../../../core/budget.ts';
import { NO_POOL } from '../../../core/worker-pool.ts';
import { cached, highest, range } from '../../../core/numbers.ts';
import { type Oracle, scoreOf } from '../../../methods/oracles/oracle.ts';
import type { Random } from '../../../core/random.ts';
import { type Schedule, scheduleOf } from '../../../schedule/candidate.ts';
import { Instance } from '../../../schedule/instance.ts';
import { Neighbours } from '../../../schedule/search/neighbours.ts';
import { mended } from '../../../schedule/evaluate.ts';
import { withStarts } from '../../../schedule/recovery/together.ts';
import { Search } from '../../../schedule/search/search.ts';
import { teamOracle } from '../../../schedule/team-oracle.ts';
import type { Served, ServeRequest } from '../../../methods/k-adaptability/problem.ts';
import type { Scenario } from './scenario.ts';
import type { Penalties } from './penalties.ts';

/** What is known of one mix. */
interface Mix {
  plan?: Assignment;
  bound: number;
}

const LISTING_EFFORT = 0.02;
const WARM = 0.3;
/** Of what is left, a method's call for a proof gets this much. */
const PROOF_SHARE = 0.1;

function harshestOf([first, ...others]: readonly Project[]): Project {
  const most = (of: (project: Project) => number): number => others.reduce((top, project) => Math.max(top, of(project)), of(first));
  const jobs = first.jobs.map((job, at) =>
    others.every((project) => project.jobs[at] === job)
      ? job
      : {
          ...job,
          duration: most((project) => project.jobs[at].duration),
          maxDuration: most((project) => project.jobs[at].maxDuration),
        },
  );
  const shifts = first.shifts.map((shift, at) =>
    others.every((project) => project.shifts[at] === shift)
      ? shift
      : {
          ...shift,
          closed: most((project) => Number(project.shifts[at].closed ?? false)) > 0,
          end: -most((project) => -project.shifts[at].end),
          overtimeLimit: -most((project) => -project.shifts[at].overtimeLimit),
        },
  );
  return { ...first, jobs, shifts, settings: { ...first.settings, overrunsPerShift: most(({ settings }) => settings.overrunsPerShift) } };
}

export class Harshest {
  /** Where a search starts that has nothing better, so that the plans are alike. */
  private ordinary: Assignment | undefined;
  private readonly base: Instance;
  private readonly random: Random;
  private readonly penalties: Penalties;
  private readonly neighbours: Neighbours;
  private readonly mixes = new Map<string, Mix>();
  private readonly projects = new WeakMap<Scenario, Project>();

  constructor(base: Instance, random: Random, penalties: Penalties, known?: Assignment) {
    [this.base, this.random, this.penalties, this.neighbours, this.ordinary] = [base, random, penalties, new Neighbours(base), known];
  }

  readonly serve = (scenarios: readonly Scenario[], { budget, quick, start, floor }: ServeRequest<Assignment>): Served<Assignment> => {
    const steps = Math.min(1500, 200 + 10 * this.base.jobCount);
    return quick
      ? this.search(scenarios, budget.steps(steps), start?.plan)
      : this.prove(scenarios, budget.share(PROOF_SHARE), start?.plan, floor);
  };

  /** Goes on from the best plan known for these days, for the whole budget. */
  search(scenarios: readonly Scenario[], budget: Budget, from?: Assignment, heat = WARM): Served<Assignment> {
    return this.work(scenarios, from, (instance, prizes, start) => {
      const held = new Set(start?.missing ? start.items : []);
      const focus = start?.missing ? range(instance.jobCount).filter((job) => instance.required[job] === 1 && !held.has(job)) : [];
      const search = new Search(instance, this.random, { neighbours: this.neighbours });
      return { plan: search.run(prizes, { budget, start: start?.plan, heat: start ? heat : 1, focus }), bound: Infinity };
    });
  }

  /** With all the scheduler's means, and a bound. */
  prove(scenarios: readonly Scenario[], budget: Budget, from?: Assignment, floor?: number): Served<Assignment> {
    return this.work(scenarios, from, (instance, prizes, start, { key, bound: known }) => {
      if (floor !== undefined && known <= floor && start) return { plan: start.plan, bound: known };
      // The other threads know only the project as it stands.
      const own = key === '' ? budget : budget.withWorkers(NO_POOL);
      const oracle: Oracle<Assignment> = teamOracle(instance, this.random, own, LISTING_EFFORT);
      const { best, bound } = oracle.solve(prizes, { budget: own, start, floor });
      const penalty = this.penalties.of(best.items);
      const isFullest = best.missing === 0 || (oracle.exact && !own.over());
      return { plan: best.plan, bound: !isFullest ? Infinity : penalty === Infinity ? -Infinity : bound - penalty };
    });
  }

  private work(
    scenarios: readonly Scenario[],
    from: Assignment | undefined,
    solve: (
      instance: Instance,
      prizes: Float64Array,
      start: Schedule | undefined,
      known: { key: string; bound: number },
    ) => { plan: Assignment; bound: number },
  ): Served<Assignment> {
    const { project: usual, travel } = this.base;
    const projects = scenarios.map((scenario) => cached(this.projects, scenario, () => scenario.project()));
    const project = harshestOf(projects);
    const prizes = scenarios[0].values.map((_, job) => scenarios.reduce((least, { values }) => Math.min(least, values[job]), Infinity));
    const key = [
      ...project.shifts.flatMap((shift, at) =>
        shift === usual.shifts[at] ? [] : [`s${at} ${shift.end} ${shift.overtimeLimit} ${shift.closed ?? false}`],
      ),
      ...project.jobs.flatMap((job, at) => (job === usual.jobs[at] ? [] : [`j${at} ${job.duration} ${job.maxDuration} ${prizes[at]}`])),
      ...(project.settings.overrunsPerShift === usual.settings.overrunsPerShift ? [] : [project.settings.overrunsPerShift]),
    ].join();
    const mix = cached(this.mixes, key, (): Mix => ({ bound: Infinity }));
    const instance = new Instance(project, { travel });
    const starts = [mix.plan, from, this.ordinary].flatMap((plan) => (plan ? [scheduleOf(instance, mended(instance, plan))] : []));
    const least = Math.min(...starts.map(({ missing }) => missing));
    const start = highest(starts, (one) => (one.missing > least ? -Infinity : scoreOf(one, prizes)));
    const { plan: found, bound } = solve(instance, prizes, start, { key, bound: mix.bound });
    // The plan keeps the waits that it needs on these days.
    const plan = withStarts(instance, found);
    [mix.plan, mix.bound] = [plan, Math.min(mix.bound, bound)];
    if (key === '') this.ordinary = plan;
    const best = this.penalties.candidate(plan);
    // Days that differ only in their shifts are no milder than their mix.
    const isTight =
      project.settings.overrunsPerShift === usual.settings.overrunsPerShift &&
      projects.every(({ jobs }) => jobs.every((job, at) => job === projects[0].jobs[at]));
    // A shorter job may end too soon for a link, so the mix does not vouch for its days.
    const holds = best.missing === 0 && (!instance.coupled || scenarios.every((scenario) => scenario.worth(plan) > -Infinity));
    return { best: holds ? best : undefined, bound: isTight ? mix.bound : Infinity };
  }
}
