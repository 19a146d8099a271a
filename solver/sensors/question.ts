import { type Answer, emptyAnswer } from '../../model/answer.ts';
import type { ChosenSensor } from '../../model/sensing.ts';
import type { Assignment, Project, Sensor } from '../../model/project.ts';
import type { QuestionOf } from '../../model/questions.ts';
import type { Asking } from '../asking.ts';
import { Budget } from '../budget.ts';
import { loadLinearSolver } from '../lp/highs.ts';
import { Pool } from '../oracles/pool.ts';
import { emptyTableWarnings, REASONS_SECONDS } from '../plan/question.ts';
import { robustPlan } from '../plan/robust.ts';
import { describeOwnPlan } from '../report/describe.ts';
import { leftOut } from '../report/reasons.ts';
import { shortfall, verdict } from '../report/verdict.ts';
import { teamOracle } from '../schedule/team-oracle.ts';
import { BudgetedDrops } from '../uncertainty/budgeted-drops.ts';
import { guaranteeOf } from '../uncertainty/drop-set.ts';
import { dropsOf } from '../uncertainty/project-drops.ts';
import { placeSensors } from './branch-and-price.ts';
import { trimSensors } from './contributions.ts';
import type { Placement, SensorProblem } from './problem.ts';

/** The strong model needs shares that may be fractions. Allowing them can only understate the guarantee. */
function fractionalDrops(project: Project): BudgetedDrops {
  const { values, drops, limits } = dropsOf(project);
  return new BudgetedDrops(values, drops, { count: limits.whole ? Math.floor(limits.count + 1e-9) : limits.count, total: limits.total });
}

function whyNoSensorHelps({ sensors }: Project, set: BudgetedDrops, options: readonly Sensor[]): string | undefined {
  if (set.worst([...set.values.keys()]).drop === 0) return 'No value can fall, so sensors have nothing to show. Give jobs a lowest value, and allow some to fall.';
  if (!sensors.some((sensor) => sensor.reads === 'value')) return 'There are no sensor options that read values.';
  return options.length === 0 ? 'No sensor within the budget reads a value that can fall.' : undefined;
}

/** Where do I look before I plan? */
export async function askSensors({ instance, budget, random, report }: Asking, { options: asked = {} }: QuestionOf<'sensors'>): Promise<Answer> {
  const { project } = instance;
  const { sensorBudget, wholeDrops } = project.settings;
  const set = fractionalDrops(project);
  const uncertain = (sensor: Sensor): number[] => [...new Set(sensor.jobs)].filter((job) => set.drops[job] > 0);
  const options = project.sensors.filter((sensor) => sensor.reads === 'value' && sensor.cost <= sensorBudget + 1e-9 && uncertain(sensor).length > 0);
  const pointless = whyNoSensorHelps(project, set, options);
  const understated = wholeDrops && !pointless;
  const warnings = [
    ...emptyTableWarnings(instance),
    ...(asked.plans !== undefined || asked.average ? ['The answer is for planning freely against the worst day.'] : []),
    ...(pointless ? [pointless] : []),
    ...(understated ? ['The guarantee also covers values that fall part of the way. With all-or-nothing falls these sensors may guarantee more.'] : []),
  ];
  const pool = new Pool<Assignment>();

  function answerWith({ chosen, value, backing }: Placement<Assignment>, bound: number, adds?: ReadonlyMap<number, number>): Answer {
    const reasons = adds && Budget.ofSeconds(REASONS_SECONDS / 2);
    const described = chosen.map((at): ChosenSensor => ({
      name: options[at].name,
      cost: options[at].cost,
      jobs: options[at].jobs.map((job) => project.jobs[job]).map(({ name, value: usual, minValue }) => ({ name, value: usual, minValue })),
      adds: adds?.get(at) ?? null,
    }));
    const blind = Math.min(value, Math.max(...[...pool.plans(), ...backing].map((plan) => guaranteeOf(set, plan))));
    return {
      ...emptyAnswer(project),
      ...verdict(value, understated ? Infinity : bound),
      plans: backing.map(({ plan }) => describeOwnPlan(instance, set, plan, leftOut(instance, set, plan, reasons))),
      sensors: described.map((sensor) => sensor.name),
      sensing: { blind, budget: sensorBudget, chosen: described },
      warnings,
    };
  }

  const searching = budget.reserving(Math.min(REASONS_SECONDS, 2e-4 * instance.jobCount));
  const oracle = teamOracle(instance, random, searching);
  const unseen = robustPlan(oracle, set, {
    budget: pointless ? searching : searching.share(0.25),
    onImprove: ({ best, value }) => {
      if (best.missing === 0) report(() => answerWith({ chosen: [], value, backing: [best], settled: false }, Infinity));
    },
  });
  if (unseen.best.missing > 0) {
    const plan = describeOwnPlan(instance, set, unseen.best.plan, leftOut(instance, set, unseen.best.plan, Budget.ofSeconds(REASONS_SECONDS)));
    return { ...emptyAnswer(project, `${oracle.exact ? 'No plan holds' : 'No plan was found that holds'} every required job. ${shortfall(plan)}`), warnings };
  }
  const blind: Placement<Assignment> = { chosen: [], value: unseen.value, backing: [pool.add(unseen.best)], settled: true };
  if (pointless) return answerWith(blind, unseen.bound, new Map());

  await loadLinearSolver();
  const problem: SensorProblem<Assignment> = { oracle, set, pool, allowance: sensorBudget, sensors: options.map((sensor) => ({ items: uncertain(sensor), cost: sensor.cost })) };
  const { placement, bound } = placeSensors(problem, blind, searching.share(0.9), (better) => report(() => answerWith(better, Infinity)));
  const trimmed = trimSensors(problem, placement, searching);
  return answerWith(trimmed.placement, bound, trimmed.adds);
}
