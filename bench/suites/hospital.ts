import { join } from 'node:path';
import type { Answer } from '../../model/answer.ts';
import type { Project, Reading } from '../../model/project.ts';
import { assignmentOf } from '../../model/questions.ts';
import { ask } from '../../solver/ask.ts';
import { Budget } from '../../solver/budget.ts';
import { loadLinearSolver } from '../../solver/lp/highs.ts';
import { range } from '../../solver/numbers.ts';
import { Pool } from '../../solver/oracles/pool.ts';
import { robustPlan } from '../../solver/plan/robust.ts';
import { Random } from '../../solver/random.ts';
import { Instance } from '../../solver/schedule/instance.ts';
import { teamOracle } from '../../solver/schedule/team-oracle.ts';
import { sensorGuarantee } from '../../solver/sensors/guarantee.ts';
import { dropsOf } from '../../solver/uncertainty/project-drops.ts';
import { headroom, loadProject } from '../product.ts';
import { type Bench, figure, met, type ReportRow, timed } from '../suite.ts';

const KNOWN = new Map([[0, 0], [4, 40], [7, 58.3333], [11, 64.2857]]);
const DAYS = 200;

function* choices(count: number, size: number, from = 0): Generator<number[]> {
  if (size === 0) yield [];
  else for (let first = from; first <= count - size; first++) for (const rest of choices(count, size - 1, first + 1)) yield [first, ...rest];
}

/** The baseline: work out the guarantee of every placement in turn. */
function tryEveryPlacement(project: Project, size: number): number {
  const budget = Budget.ofSeconds(120);
  const oracle = teamOracle(new Instance(project), new Random(1), budget);
  const set = dropsOf(project);
  const problem = { oracle, set, allowance: size, pool: new Pool([robustPlan(oracle, set, { budget }).best]), sensors: project.sensors.map(({ jobs, cost }) => ({ items: jobs, cost })) };
  return Math.max(...[...choices(project.sensors.length, size)].map((chosen) => sensorGuarantee(problem, chosen, budget).value));
}

function allowedReadings({ jobs, sensors, settings }: Project, chosen: readonly string[], random: Random): Reading[] {
  const seen = [...new Set(sensors.filter(({ name }) => chosen.includes(name)).flatMap((sensor) => sensor.jobs))];
  const shares = seen.map(() => random.pick([0, 1, random.fraction(), random.fraction()]));
  const falls = seen.map((job, at) => shares[at] * (jobs[job].value - jobs[job].minValue));
  const scale = Math.min(1, settings.drops / shares.reduce((a, b) => a + b, 1e-12), settings.dropTotal / falls.reduce((a, b) => a + b, 1e-12));
  return seen.map((job, at) => ({ job, value: jobs[job].value - scale * falls[at] }));
}

async function worstDay(project: Project, promised: Answer): Promise<number> {
  const random = new Random(1);
  const prepared = promised.plans.map((plan) => assignmentOf(plan, project));
  let worst = Infinity;
  for (const seed of range(DAYS)) {
    const day = await ask(project, { kind: 'plan', prepared, readings: allowedReadings(project, promised.sensors, random) }, { budget: Budget.ofSeconds(0.3), seed });
    worst = Math.min(worst, day.value ?? -Infinity);
  }
  return worst;
}

export async function* hospital({ projects, wants }: Bench): AsyncGenerator<ReportRow> {
  await loadLinearSolver();
  const folder = join(projects, 'hospital-rounds');
  for (const [size, known] of KNOWN) {
    if (!wants(String(size))) continue;
    const answer = headroom('sensors', folder, '--set', `sensor_budget=${size}`);
    const project = await loadProject(folder, `sensor_budget=${size}`);
    const baseline = timed(() => tryEveryPlacement(project, size));
    const worst = await worstDay(project, answer);
    yield {
      sensors: size, guarantee: figure(answer.value, 4), status: answer.status, seconds: figure(answer.seconds),
      'every placement': figure(baseline.result, 4), 'its seconds': figure(baseline.seconds), [`worst of ${DAYS} days`]: figure(worst, 4),
      target: met(Math.abs((answer.value ?? NaN) - known) < 1e-4 && answer.seconds < 10 && worst > known - 1e-4),
    };
  }
}
