import { join } from 'node:path';
import { Budget } from '../../solver/core/budget.ts';
import { loadLinearSolver } from '../../solver/core/lp/highs.ts';
import { closeByScenarios } from '../../solver/schedule/overtime/scenario-generation.ts';
import { Random } from '../../solver/core/random.ts';
import { scheduleOf } from '../../solver/schedule/candidate.ts';
import { Instance } from '../../solver/schedule/instance.ts';
import { Incumbent } from '../../solver/schedule/incumbent.ts';
import { knapsackOracle } from '../../solver/schedule/knapsack-oracle.ts';
import { knapsacksOf } from '../../solver/schedule/pricing/knapsack-relaxation.ts';
import { textbookMip } from '../baselines.ts';
import { csvRows, extensibleBinTables, KNAPSACK_CLASSES, pisingerTables, readText, robustKnapsackTables, saved } from '../instances.ts';
import { headroom, loadProject } from '../product.ts';
import { type Bench, figure, met, type ReportRow, timed } from '../suite.ts';

const gapOf = (value: number | null | undefined, bound: number | null): number =>
  (100 * ((bound ?? NaN) - (value ?? NaN))) / Math.abs(value ?? NaN);

export async function* pisinger({ data, wants }: Bench): AsyncGenerator<ReportRow> {
  for (const [name, , , optimum] of csvRows(data, 'pisinger-knapsack', 'optima.csv').filter(([instance]) => wants(instance))) {
    const folder = await saved(name, pisingerTables(readText(data, 'pisinger-knapsack', 'instances', `${name}.txt`)));
    const { value, status, seconds } = headroom('plan', folder, '--time-limit', 5);
    const mip = await textbookMip(await loadProject(folder), 5);
    yield {
      instance: name,
      value: figure(value, 0),
      status,
      seconds: figure(seconds),
      MIP: figure(mip.value, 0),
      'its seconds': figure(mip.seconds),
      target: met(value === Number(optimum) && status === 'optimal' && seconds <= 5),
    };
  }
}

export async function* budgetedKnapsack({ wants }: Bench): AsyncGenerator<ReportRow> {
  for (const kind of KNAPSACK_CLASSES) {
    for (const overruns of [1, 10].filter((count) => wants(`${kind}-${count}`))) {
      const folder = await saved(`${kind}-${overruns}`, robustKnapsackTables(kind, 5000, overruns, new Random(1)));
      const project = await loadProject(folder);
      const { value, status, seconds } = headroom('plan', folder);
      const alone = timed(() =>
        knapsackOracle(new Instance(project))?.solve(
          Float64Array.from(project.jobs, (job) => job.value),
          { budget: Budget.ofSeconds(10) },
        ),
      ).seconds;
      // Just long enough to settle the target.
      const limit = 101 * seconds;
      const mip = await textbookMip(project, limit);
      const past = mip.seconds >= limit ? 'over ' : '';
      yield {
        class: kind,
        overruns,
        value: figure(value, 0),
        status,
        'process, s': figure(seconds),
        'solver, s': figure(alone, 3),
        MIP: figure(mip.value, 0),
        'MIP, s': past + figure(mip.seconds, 1),
        'times faster, process': past + figure(mip.seconds / seconds, 0),
        'times faster, solver': past + figure(mip.seconds / alone, 0),
        target: met(status === 'optimal' && mip.seconds >= 100 * seconds),
      };
    }
  }
}

/** The baseline is the paper's scenario generation by itself, from a plan that deals the jobs out in turn. */
export async function* extensibleBins({ wants }: Bench): AsyncGenerator<ReportRow> {
  await loadLinearSolver();
  for (const seed of [1, 2, 3].filter((number) => wants(String(number)))) {
    const folder = await saved(`bins-${seed}`, extensibleBinTables(90, new Random(seed)));
    const { value, bound, seconds } = headroom('plan', folder, '--time-limit', 15);
    const instance = new Instance(await loadProject(folder));
    const dealt = instance.shifts.map(({ index }) => [...instance.duration.keys()].filter((job) => job % instance.shifts.length === index));
    const incumbent = new Incumbent(instance, new Float64Array(instance.jobCount), scheduleOf(instance, dealt));
    const alone = closeByScenarios(incumbent, knapsacksOf(instance), Budget.ofSeconds(15));
    yield {
      seed,
      cost: figure(-(value ?? NaN), 3),
      'lower bound': figure(-(bound ?? NaN), 3),
      'gap, %': figure(gapOf(value, bound)),
      seconds: figure(seconds),
      'baseline cost': figure(-incumbent.score, 3),
      'its gap, %': figure(gapOf(incumbent.score, alone)),
      target: met(gapOf(value, bound) <= 5 && seconds <= 15),
    };
  }
}

export async function* theatres({ projects }: Bench): AsyncGenerator<ReportRow> {
  const folder = join(projects, 'theatre-week');
  const mip = await textbookMip(await loadProject(folder), 10);
  for (const seed of [1, 2, 3]) {
    const { value, bound, seconds } = headroom('plan', folder, '--seed', seed);
    yield {
      seed,
      guarantee: figure(value, 0),
      bound: figure(bound, 0),
      'gap, %': figure(gapOf(value, bound), 3),
      seconds: figure(seconds),
      'MIP in 10 s': figure(mip.value, 0),
      'its bound': figure(mip.bound, 0),
      target: met(gapOf(value, bound) <= 0.2 && seconds <= 10),
    };
  }
}
