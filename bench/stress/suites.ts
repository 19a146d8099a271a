import { join } from 'node:path';
import type { Assignment } from '../../model/project.ts';
import { assignmentOf } from '../../model/questions.ts';
import { Random } from '../../solver/core/random.ts';
import { ShiftClock } from '../../solver/schedule/timing/clock.ts';
import { Instance } from '../../solver/schedule/instance.ts';
import { durationsFrom } from '../../solver/questions/stress/distributions.ts';
import { replay } from '../../solver/questions/stress/replay.ts';
import { headroom, loadProject, scratchPath } from '../product.ts';
import { type Bench, figure, met, type ReportRow, type Suite, timed } from '../suite.ts';

const DAYS = 10_000;
const TARGETS = [
  ['field-day', 1],
  ['field-week', 10],
] as const;

/** The baseline: the scheduler's clock, a day at a time, with free draws. It gives the risk alone. */
function dayByDay({ project }: Instance, plan: Assignment): number {
  const instance = new Instance({ ...project, settings: { ...project.settings, overrunsPerShift: 0 } });
  const [clock, durations, random, planned] = [new ShiftClock(instance), durationsFrom(project), new Random(1), plan.flat()];
  const used = instance.shifts.filter(({ index }) => plan[index].length > 0);
  let broken = 0;
  for (let day = 0; day < DAYS; day++) {
    for (const job of planned) instance.duration[job] = durations[job](random.fraction());
    for (const shift of used) if (clock.costOf(shift, plan[shift.index]) === Infinity) broken++;
  }
  return broken / DAYS / used.length;
}

async function* replays({ projects, wants }: Bench): AsyncGenerator<ReportRow> {
  for (const [name, target] of TARGETS.filter(([project]) => wants(project))) {
    const [folder, file] = [join(projects, name), scratchPath('plan.csv')];
    const instance = new Instance(await loadProject(folder));
    const plan = assignmentOf(headroom('plan', folder, '--time-limit', 2, '--out', file).plans[0], instance.project);
    const [alone, whole] = [headroom('stress', folder, file, '--off-by', 0), headroom('stress', folder, file)];
    const [plain, baseline] = [timed(() => replay(instance, plan, { days: DAYS, seed: 1 })), timed(() => dayByDay(instance, plan))];
    const { before = NaN, after = NaN } = whole.stress?.nearby ?? {};
    yield {
      project: name,
      jobs: plan.flat().length,
      'process, s': figure(alone.seconds),
      'with HIRO, s': figure(whole.seconds),
      'HIRO’s loss, %': figure((100 * (before - after)) / before),
      'replay without blame, s': figure(plain.seconds),
      'risk, %': figure(100 * plain.result.risk),
      'day by day, s': figure(baseline.seconds),
      'its risk, %': figure(100 * baseline.result),
      target: met(alone.seconds <= target && alone.stress?.replay?.days === DAYS),
    };
  }
}

export const STRESS_SUITES: Readonly<Record<string, Suite>> = { replay: replays };
