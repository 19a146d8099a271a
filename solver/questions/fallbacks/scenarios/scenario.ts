/** Days on which a plan may be worth another amount, or not hold at all. */
import type { Today } from '../../../../model/fallbacks/types.ts';
import { formatList, formatMoney } from '../../../../model/format.ts';
import { NOTHING_HAPPENS } from '../../../../model/outlook.ts';
import type { Assignment, Project, ScenarioChange } from '../../../../model/project.ts';
import { projectIn } from '../../../schedule/recovery/scenarios.ts';
import { ShiftClock } from '../../../schedule/timing/clock.ts';
import { Instance } from '../../../schedule/instance.ts';
import { sum, cached } from '../../../core/numbers.ts';
import { scheduleOf } from '../../../schedule/candidate.ts';
import type { Candidate } from '../../../methods/oracles/oracle.ts';
import { valuesOf } from '../../project-drops.ts';

export interface Scenario {
  readonly name: string;
  readonly values: Float64Array;
  /** A plan that is valid in this project holds on the day. */
  project(): Project;
  /** Of a shift by itself. Infinity where it does not hold. */
  costOf(shift: number, jobs: readonly number[]): number;
  /** −Infinity where it does not hold. */
  worth(plan: Assignment): number;
}

export function worthOf({ values, costOf }: Pick<Scenario, 'values' | 'costOf'>, plan: Assignment, fixedCost: number): number {
  let worth = -fixedCost;
  for (let shift = 0; shift < plan.length && worth > -Infinity; shift++) {
    for (const job of plan[shift]) worth += values[job];
    worth -= costOf(shift, plan[shift]);
  }
  return worth;
}

/** Less the plan's penalty. */
export const worthOn = ({ plan, cost, missing }: Candidate<Assignment>, scenario: Scenario): number =>
  missing > 0 ? -Infinity : scenario.worth(plan) - cost;

function worthAsWhole(instance: Instance, values: Float64Array, plan: Assignment): number {
  const { items, cost } = scheduleOf(instance, plan);
  return sum(items, (job) => values[job]) - cost;
}

export function scenarioIn(name: string, instance: Instance): Scenario {
  const clock = new ShiftClock(instance);
  const known = new WeakMap<Assignment, number>();
  const scenario: Scenario = {
    name,
    values: valuesOf(instance.project),
    project: () => instance.project,
    costOf: (shift, jobs) => clock.costOf(instance.shifts[shift], jobs),
    worth(plan) {
      if (!instance.coupled) return worthOf(scenario, plan, instance.fixedCost);
      return cached(known, plan, () => worthAsWhole(instance, scenario.values, plan));
    },
  };
  return scenario;
}

/** Whether a shift with these jobs fails if its worker is absent from now on. What she has started stays done. */
export function needsWorker({ shifts, jobs }: Project, shift: number, planned: readonly number[]): boolean {
  return shifts[shift].started ? planned.some((job) => !jobs[job].started) : planned.length > 0;
}

/** A job that is known to take its longest time can overrun no further. */
export function disrupted(project: Project, absent: readonly number[], long: readonly number[]): Project {
  const changes = project.shifts.flatMap(({ worker, started }, shift): ScenarioChange[] =>
    absent.includes(worker) && !started ? [{ change: 'absent', shift }] : [],
  );
  const shifts = project.shifts.map((shift) => (shift.started && absent.includes(shift.worker) ? { ...shift, closed: true } : shift));
  const jobs = project.jobs.map((job, at) => (long.includes(at) ? { ...job, duration: job.maxDuration } : job));
  return projectIn({ ...project, jobs, shifts }, { changes });
}

export function disruptionWords({ workers, jobs }: Project, absent: readonly number[], long: readonly number[]): string[] {
  const said = (among: readonly { name: string }[], some: readonly number[], one: string, several: string): string[] =>
    some.length === 0
      ? []
      : [
          `${formatList(
            some.toSorted((a, b) => a - b).map((at) => among[at].name),
            'and',
            12,
          )} ${some.length > 1 ? several : one}`,
        ];
  return [...said(workers, absent, 'is absent', 'are absent'), ...said(jobs, long, 'runs long', 'run long')];
}

export function todayIn(
  { project, travel }: Instance,
  { scenario, absent, long, values }: Today,
): { scenario: Scenario; instance: Instance } {
  const story = scenario === undefined ? undefined : project.scenarios[scenario];
  const changes = [...(story?.changes ?? []), ...values.map(({ job, value }): ScenarioChange => ({ change: 'value', job, to: value }))];
  const worths = values.map(({ job, value }) => `${project.jobs[job].name} is worth ${formatMoney(value, project.settings.currency)}`);
  const parts = [
    ...(story ? [story.name] : []),
    ...disruptionWords(project, absent, long),
    ...(worths.length > 0 ? [formatList(worths)] : []),
  ];
  const instance = new Instance(disrupted(projectIn(project, { changes }), absent, long), { travel });
  return { scenario: scenarioIn(parts.join('; ') || NOTHING_HAPPENS, instance), instance };
}
