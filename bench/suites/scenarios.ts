import { join } from 'node:path';
import type { Project } from '../../model/project.ts';
import { assignmentOf } from '../../model/questions.ts';
import { Budget } from '../../solver/core/budget.ts';
import { loadLinearSolver, withProgram } from '../../solver/core/lp/highs.ts';
import { range, sum } from '../../solver/core/numbers.ts';
import { Random } from '../../solver/core/random.ts';
import { solvePaths } from '../../solver/methods/decomposition/paths.ts';
import { Recovery } from '../../solver/schedule/recovery/recovery.ts';
import { scenariosOf } from '../../solver/schedule/recovery/scenarios.ts';
import { Instance } from '../../solver/schedule/instance.ts';
import { maxMinTables, readText, saved, shrinkingKnapsackTables, sizeRobustTables, type Tables } from '../instances.ts';
import { headroom, loadProject, scratchPath } from '../product.ts';
import { type Bench, figure, met, type ReportRow, type Suite, timed } from '../suite.ts';

interface Compact {
  readonly value?: number;
  readonly proven: boolean;
  readonly seconds: number;
}

/** The compact program for plain knapsacks, with a copy of each shift's jobs for each capacity that it may be cut to; for `worst`, a row per scenario. */
async function compactMip(project: Project, goal: 'average' | 'worst', limit: number): Promise<Compact> {
  await loadLinearSolver();
  const scenarios = scenariosOf(new Instance(project));
  const { jobs } = project;
  return withProgram((program) => {
    const once = jobs.map(() => program.addRow(0, 1));
    const planned = project.shifts.map((_, shift) => {
      const [usual, ...cuts] = Map.groupBy(scenarios, ({ instance }) => instance.shifts[shift].end - instance.shifts[shift].start);
      const filling = ([capacity, own]: typeof usual, rows: readonly number[]): number[] => {
        const room = program.addRow(0, capacity + 1e-6);
        return jobs.map((job, at) =>
          program.addInteger(goal === 'average' ? job.value * sum(own, (scenario) => scenario.probability) : 0, 1, [
            [room, job.duration],
            [rows[at], 1],
          ]),
        );
      };
      const first = filling(usual, once);
      for (const cut of cuts)
        filling(
          cut,
          first.map((choice) => program.addRow(-Infinity, 0, [[choice, -1]])),
        );
      return first;
    });
    const lowest = goal === 'worst' ? program.addColumn(1) : undefined;
    for (const { stakes } of scenarios)
      if (lowest !== undefined)
        program.addRow(0, Infinity, [[lowest, -1], ...planned.flatMap((own) => own.map((choice, job) => [choice, stakes[job]] as const))]);
    const {
      result: { best, bound },
      seconds,
    } = timed(() => program.solveInteger({ budget: Budget.ofSeconds(limit) }));
    return { value: best?.objective, proven: bound - (best?.objective ?? -Infinity) < 1e-5, seconds };
  });
}

/** Every eleventh instance also goes to the compact program. */
function family(count: number, share: number, tablesFor: (turn: number, random: Random) => Tables): Suite {
  return async function* ({ wants }) {
    const runs = [];
    for (const turn of range(count).filter((number) => wants(String(number)))) {
      const folder = await saved(`family-${turn}`, tablesFor(turn, new Random(turn)));
      runs.push({
        ours: headroom('plan', folder, '--scenarios', 'average'),
        mip: turn % 11 === 0 ? await compactMip(await loadProject(folder), 'average', 10) : undefined,
      });
    }
    const proven = runs.filter(({ ours }) => ours.status === 'optimal').length;
    const compared = runs.filter(({ mip }) => mip);
    yield {
      instances: runs.length,
      'proven in 10 s': proven,
      'median, s': figure(runs.map(({ ours }) => ours.seconds).sort((a, b) => a - b)[runs.length >> 1]),
      'widest gap, %': figure(Math.max(...runs.map(({ ours }) => (100 * (ours.bound ?? Infinity)) / (ours.value ?? NaN) - 100))),
      'also by MIP': compared.length,
      'of those we prove': compared.filter(({ ours }) => ours.status === 'optimal').length,
      'MIP proves': compared.filter(({ mip }) => mip?.proven).length,
      'MIP better': compared.filter(({ ours, mip }) => (mip?.value ?? 0) > (ours.value ?? 0) + 1e-4).length,
      target: met(proven >= share * runs.length),
    };
  };
}

/** The cases lie in conformance/, beside the data folder. */
async function* mediumScenarios({ data, wants }: Bench): AsyncGenerator<ReportRow> {
  const cases = JSON.parse(readText(data, '..', 'conformance', 'cases', 'medium-scenarios.json')) as {
    name: string;
    tables: Tables & { settings: object };
  }[];
  for (const { name, tables } of cases.filter((entry) => wants(entry.name))) {
    const folder = await saved(name, {
      ...tables,
      settings: Object.entries(tables.settings).map(([setting, value]) => ({ setting, value: String(value as unknown) })),
    });
    const { value, status, seconds } = headroom('plan', folder, '--scenarios', 'average');
    const mip = await compactMip(await loadProject(folder), 'average', 60);
    yield {
      case: name,
      value: figure(value),
      status,
      seconds: figure(seconds),
      MIP: figure(mip.value),
      'its seconds': figure(mip.seconds),
      'times faster': figure(mip.seconds / seconds, 1),
      target: met(status === 'optimal' && mip.seconds >= 10 * seconds),
    };
  }
}

/** Connected graphs of 29 edges, with every node but the source a sink. The baseline is the compact program with a flow per scenario. */
async function* paths({ wants }: Bench): AsyncGenerator<ReportRow> {
  await loadLinearSolver();
  for (const nodes of [10, 14, 18, 22].filter((count) => wants(String(count)))) {
    const random = new Random(nodes);
    const edges = range(29)
      .map((at) => (at < nodes - 1 ? at + 1 : 1 + random.below(nodes - 1)))
      .map((a) => ({ a, b: random.below(a), cost: random.below(101) }));
    const scenarios = range(nodes - 1).map((at) => ({ sink: at + 1, factor: 1 + 9 * random.fraction() }));
    const ours = timed(() => solvePaths({ nodes, edges, scenarios }, Budget.ofSeconds(20)));
    const mip = timed(() =>
      withProgram((program) => {
        const [worst, bought] = [program.addColumn(-1), edges.map(({ cost }) => program.addInteger(-cost))];
        for (const { sink, factor } of scenarios) {
          const balance = range(nodes)
            .map((node) => Number(node === sink) - Number(node === 0))
            .map((need) => program.addRow(need, need));
          const paid = program.addRow(0, Infinity, [[worst, 1]]);
          for (const [at, { a, b, cost }] of edges.entries()) {
            const open = program.addRow(-Infinity, 0, [
              [bought[at], -1],
              [program.addColumn(0, 0, 1, [[paid, -factor * cost]]), -1],
            ]);
            for (const sign of [1, -1])
              program.addColumn(0, 0, 1, [
                [open, 1],
                [balance[a], sign],
                [balance[b], -sign],
              ]);
          }
        }
        return program.solveInteger({ budget: Budget.ofSeconds(20) });
      }),
    );
    const { cost, bound } = ours.result;
    yield {
      nodes,
      cost: figure(cost),
      bound: figure(bound),
      seconds: figure(ours.seconds),
      MIP: figure(-(mip.result.best?.objective ?? NaN)),
      'its seconds': figure(mip.seconds),
      target: met(cost - bound < 1e-3),
    };
  }
}

async function* maxMin({ wants }: Bench): AsyncGenerator<ReportRow> {
  for (const [count, tightness] of [
    [500, 0.5],
    [4000, 0.25],
    [10_000, 0.25],
    [10_000, 0.5],
    [10_000, 0.75],
  ].filter(([size]) => wants(String(size)))) {
    const folder = await saved(`max-min-${count}-${tightness}`, maxMinTables(count, tightness, new Random(1)));
    const { value, bound, seconds } = headroom('plan', folder, '--scenarios', 'worst', '--time-limit', 5);
    const mip = await compactMip(await loadProject(folder), 'worst', 5);
    const gap = (100 * (bound ?? Infinity)) / (value ?? NaN) - 100;
    yield {
      items: count,
      tightness,
      value: figure(value, 0),
      'gap, %': figure(gap, 4),
      seconds: figure(seconds),
      'MIP in 5 s': figure(mip.value, 0),
      target: met(gap <= 0.01 && (value ?? 0) > (mip.value ?? 0) - 0.5 && seconds <= 6),
    };
  }
}

/** The baseline is `plan` with 10 s of its own, scored on the same scenarios. */
async function* fieldScenarios({ projects, wants }: Bench): AsyncGenerator<ReportRow> {
  for (const [name, limit] of (
    [
      ['field-day', 10],
      ['field-week', 60],
    ] as const
  ).filter(([project]) => wants(project))) {
    const [folder, file] = [join(projects, name), scratchPath(`${name}.csv`)];
    const project = await loadProject(folder);
    const ordinary = headroom('plan', folder, '--out', file);
    const recovery = new Recovery(scenariosOf(new Instance(project)));
    const baseline = sum(
      recovery.ofPlan(assignmentOf(ordinary.plans[0], project)).entries(),
      ([scenario, value]) => recovery.scenarios[scenario].probability * value,
    );
    const { value, outlook, seconds } = headroom('plan', folder, '--scenarios', 'average', '--time-limit', limit);
    const [kept, replanned] = [['--moves', 0], []].map((moves) =>
      headroom('replan', folder, file, '--scenario', project.scenarios[0].name, '--time-limit', 2, ...moves),
    );
    yield {
      project: name,
      average: figure(value, 0),
      seconds: figure(seconds),
      'plan’s average': figure(baseline, 0),
      'its own first plan’s': figure(outlook?.ordinary, 0),
      'replan, s': figure(replanned.seconds),
      'its guarantee': figure(replanned.value, 0),
      'its moves': replanned.replanning?.moves ?? '',
      'with none': figure(kept.replanning?.curve[0].value, 0),
      target: met((value ?? 0) > baseline && replanned.value !== null && replanned.seconds <= 2),
    };
  }
}

export const SCENARIO_SUITES: Readonly<Record<string, Suite>> = {
  'shrinking-knapsacks': family(100, 0.95, (_, random) => shrinkingKnapsackTables(random)),
  'size-robust': family(15, 0.9, sizeRobustTables),
  'medium-scenarios': mediumScenarios,
  paths,
  'max-min': maxMin,
  'field-scenarios': fieldScenarios,
};
