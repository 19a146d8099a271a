import { join } from 'node:path';
import type { Project } from '../../model/project.ts';
import { Budget } from '../../solver/core/budget.ts';
import { loadLinearSolver } from '../../solver/core/lp/highs.ts';
import { Pool } from '../../solver/methods/oracles/pool.ts';
import { robustPlan } from '../../solver/methods/robust-plan.ts';
import { Random } from '../../solver/core/random.ts';
import { Instance } from '../../solver/schedule/instance.ts';
import { teamOracle } from '../../solver/schedule/team-oracle.ts';
import { sensorGuarantee } from '../../solver/methods/discovery/guarantee.ts';
import { dropsOf } from '../../solver/questions/project-drops.ts';
import { headroom, loadProject } from '../product.ts';
import { worstDay } from '../sensors/days.ts';
import { type Bench, figure, met, type ReportRow, timed } from '../suite.ts';

const KNOWN = new Map([
  [0, 0],
  [4, 40],
  [7, 58.3333],
  [11, 64.2857],
]);
const DAYS = 200;
const BASELINE_SECONDS = 60;

function* choices(count: number, size: number, from = 0): Generator<number[]> {
  if (size === 0) yield [];
  else
    for (let first = from; first <= count - size; first++) for (const rest of choices(count, size - 1, first + 1)) yield [first, ...rest];
}

/** The baseline: work out the guarantee of every placement in turn, or of as many as there is time for. */
function tryEveryPlacement(project: Project, size: number): { best: number; tried: string } {
  const budget = Budget.ofSeconds(BASELINE_SECONDS);
  const [instance, random, set] = [new Instance(project), new Random(1), dropsOf(project)];
  const oracle = teamOracle(instance, random, budget);
  const problem = {
    oracle,
    set,
    allowance: size,
    pool: new Pool([robustPlan(oracle, set, { budget }).best]),
    sensors: project.sensors.map(({ jobs, cost }) => ({ items: jobs, cost })),
  };
  const all = [...choices(project.sensors.length, size)];
  const values = all.flatMap((chosen) => (budget.over() ? [] : [sensorGuarantee(problem, chosen, { budget }).value]));
  return { best: Math.max(...values), tried: budget.over() ? `CUT OFF at ${values.length} of ${all.length}` : `all ${all.length}` };
}

export async function* hospital({ projects, wants }: Bench): AsyncGenerator<ReportRow> {
  await loadLinearSolver();
  const folder = join(projects, 'hospital-rounds');
  for (const [size, known] of KNOWN) {
    if (!wants(String(size))) continue;
    const answer = headroom('sensors', folder, '--set', `sensor_budget=${size}`);
    const project = await loadProject(folder, `sensor_budget=${size}`);
    const baseline = timed(() => tryEveryPlacement(project, size));
    const worst = await worstDay(project, answer, DAYS, 0.3);
    yield {
      sensors: size,
      guarantee: figure(answer.value, 4),
      status: answer.status,
      seconds: figure(answer.seconds),
      'every placement': figure(baseline.result.best, 4),
      placements: baseline.result.tried,
      'its seconds': figure(baseline.seconds),
      [`worst of ${DAYS} days`]: figure(worst, 4),
      target: met(Math.abs((answer.value ?? NaN) - known) < 1e-4 && answer.seconds < 10 && worst > known - 1e-4),
    };
  }
}
