import { Budget } from '../../solver/core/budget.ts';
import { loadLinearSolver } from '../../solver/core/lp/highs.ts';
import { METHODS } from '../../solver/questions/staffing/question.ts';
import { CREWS, forecasts, retainers, roads } from '../../solver/questions/staffing/testing/cases.ts';
import { generate, type Method, type Outcome } from '../../solver/methods/decision-dependent/generate.ts';
import { withJudge } from '../../solver/methods/decision-dependent/judge.ts';
import { fixed } from '../../solver/core/lp/linear.ts';
import type { TwoStage } from '../../solver/methods/decision-dependent/model.ts';
import { type Bench, figure, met, type ReportRow, timed } from '../suite.ts';
import { facilities, INDUCED } from './facilities.ts';
import { canNormalise, withAdversary } from './general-model.ts';
import { powerPlant } from './power-plant.ts';

interface Run extends Outcome {
  readonly seconds: number;
  /** As a share of the cost. */
  readonly gap: number;
}

function run(model: TwoStage, method: Method, limit: number, gap: number): Run {
  const { result, seconds } = timed(() =>
    withJudge(withAdversary(model), (judge) => generate(judge, method, { budget: Budget.ofSeconds(limit), gap })),
  );
  return { ...result, seconds, gap: result.best ? Math.max(0, result.best.cost - result.bound) / Math.abs(result.best.cost) : Infinity };
}

function cells(name: string, { best, gap, rounds, seconds }: Run): ReportRow {
  return {
    [name]: figure(best?.cost),
    [`${name} gap %`]: figure(100 * gap, 3),
    [`${name} rounds`]: rounds,
    [`${name} s`]: figure(seconds, 1),
  };
}

/** Ordinary column-and-constraint generation, the baseline, which is wrong here: a stored day stays as it was, whatever is bought. */
const plainScenarios: Method = (master, _, { scenario }) => master.addScenario(scenario.shocks.map(fixed));

export async function* checked({ wants }: Bench): AsyncGenerator<ReportRow> {
  await loadLinearSolver();
  const cases: (readonly [string, TwoStage, number])[] = [
    ...[13.52, 820.65, 1100.65, 1579.58, 1733.52].map((cost, at) => [`roads 0.${at + 1}`, roads(at + 1), cost] as const),
    ['crews', CREWS, 597],
    ['forecasts', forecasts(), 405.1274],
    ...[40, 53, 56].map((cost, at) => [`retainers ${at + 1}`, retainers(at + 1), cost] as const),
  ];
  for (const [name, model, known] of cases.filter(([own]) => wants(own))) {
    const methods = Object.entries(METHODS).map(
      ([method, block]) => [method, method === 'adaptive' && !canNormalise(model) ? undefined : run(model, block, 60, 0)] as const,
    );
    const right = methods.every(([, own]) => !own || (Math.abs((own.best?.cost ?? Infinity) - known) < 1e-3 && own.gap <= 1e-6));
    yield {
      case: name,
      known,
      ...Object.fromEntries(methods.map(([method, own]) => [method, own ? `${figure(own.best?.cost, 4)} in ${own.rounds}` : '–'])),
      'plain scenarios': figure(run(model, plainScenarios, 60, 0).best?.cost, 4),
      target: met(right),
    };
  }
}

const FACILITY_GAP = 1e-3;
const FACILITY_SECONDS = [
  [25, 10],
  [40, 30],
];
const FIXED_COSTS = [
  ['L', 1],
  ['H', 4 / 3],
] as const;

/** Ours gets three times the target, so that a miss has a figure. Benders then gets as long as ours took. */
export async function* facilityLocation({ wants }: Bench): AsyncGenerator<ReportRow> {
  await loadLinearSolver();
  for (const [sites, limit] of FACILITY_SECONDS) {
    for (const [level, factor] of FIXED_COSTS) {
      for (const [at, induced] of INDUCED.entries()) {
        const name = `${sites}${level}${at + 1}`;
        if (!wants(name)) continue;
        const model = facilities(sites, factor, induced);
        const ours = run(model, METHODS.parametric, 3 * limit, FACILITY_GAP);
        const benders = run(model, METHODS.benders, ours.seconds, FACILITY_GAP);
        const target = met(ours.gap <= FACILITY_GAP && ours.seconds <= limit && benders.gap > FACILITY_GAP);
        yield { case: name, ...cells('parametric', ours), ...cells('Benders', benders), target };
      }
    }
  }
}

/** The paper stops within $100. No seed here costs as much as this. */
const [PLANT_TOLERANCE, PLANT_COST, PLANT_SECONDS] = [100, 6.6e5, 60];

export async function* forecastBuying({ wants }: Bench): AsyncGenerator<ReportRow> {
  await loadLinearSolver();
  for (const seed of [1, 2, 3].filter((own) => wants(`seed ${own}`))) {
    const [ours, baseline] = [METHODS.adaptive, plainScenarios].map((method) =>
      run(powerPlant(seed), method, PLANT_SECONDS, PLANT_TOLERANCE / PLANT_COST),
    );
    const distance = (ours.best?.cost ?? Infinity) - ours.bound;
    yield {
      seed,
      ...cells('adaptive', ours),
      'from the bound': figure(distance),
      'plain scenarios': baseline.bound === Infinity ? 'infeasible' : figure(baseline.best?.cost),
      target: met(distance <= PLANT_TOLERANCE && ours.seconds <= PLANT_SECONDS),
    };
  }
}
