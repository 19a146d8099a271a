import { NOTHING_HAPPENS } from '../../../model/outlook.ts';
import type { Project, Scenario } from '../../../model/project.ts';
import { sum } from '../../core/numbers.ts';
import { Instance } from '../instance.ts';

/** The project as it is in one scenario. */
export interface ScenarioInstance {
  readonly name: string;
  readonly probability: number;
  readonly instance: Instance;
  /** What keeping each job is worth: its value and, if it is required, the cost of missing it. */
  readonly stakes: Float64Array;
  /** Marks the jobs whose duration or value differs from the usual. */
  readonly changedJobs: Uint8Array;
  /** For each shift that is cut short, when it ends. */
  readonly cuts: ReadonlyMap<number, number>;
}

/** An absent worker's shift ends before it starts, so that nothing fits it. */
export function projectIn(project: Project, { changes }: Pick<Scenario, 'changes'>): Project {
  const [jobs, shifts] = [[...project.jobs], [...project.shifts]];
  for (const change of changes) {
    if ('shift' in change) {
      const shift = shifts[change.shift];
      shifts[change.shift] = {
        ...shift,
        overtimeLimit: 0,
        end: Math.max(shift.start - 1, Math.min(shift.end, change.change === 'leaves' ? change.at : -Infinity)),
      };
    } else {
      const { to } = change;
      const job = jobs[change.job];
      const minValue = job.minValue === job.value ? to : Math.min(job.minValue, to);
      jobs[change.job] =
        change.change === 'value'
          ? { ...job, value: to, minValue }
          : { ...job, duration: to, maxDuration: to + job.maxDuration - job.duration };
    }
  }
  return { ...project, jobs, shifts };
}

/** "Nothing happens" comes first, with the probability that is left. */
export function scenariosOf(base: Instance): ScenarioInstance[] {
  const { project } = base;
  const rest = Math.max(0, 1 - sum(project.scenarios, (scenario) => scenario.probability ?? 0));
  return [{ name: NOTHING_HAPPENS, probability: rest, changes: [] }, ...project.scenarios].map(({ name, probability = 0, changes }) => {
    const changed = projectIn(project, { changes });
    return {
      name,
      probability,
      instance: changes.length === 0 ? base : new Instance(changed, { travel: base.travel }),
      stakes: Float64Array.from(changed.jobs, (job) => job.value + (job.required ? project.settings.missCost : 0)),
      changedJobs: Uint8Array.from(changed.jobs, (job, at) => Number(job !== project.jobs[at])),
      cuts: new Map(changed.shifts.flatMap((shift, at) => (shift === project.shifts[at] ? [] : [[at, shift.end]]))),
    };
  });
}

/** Shifts that fare alike in every scenario have the same mark. */
export function fateOf({ scenarios }: Project): (shift: number) => string {
  const fates = Map.groupBy(
    scenarios.flatMap(({ changes }, at) => changes.flatMap((change) => ('shift' in change ? [{ ...change, scenario: at }] : []))),
    (change) => change.shift,
  );
  return (shift) => (fates.get(shift) ?? []).map((change) => `${change.scenario} ${'at' in change ? change.at : ''}`).join();
}
