/** Plans against falls in the jobs' values. */
import type { FallbacksQuestion, Falls } from '../../../model/fallbacks/types.ts';
import { anyWords } from '../../../model/fallbacks/words.ts';
import { formatList, formatMoney, formatNumber } from '../../../model/format.ts';
import { nameKey } from '../../../model/names.ts';
import type { Assignment, Project } from '../../../model/project.ts';
import type { SolveContext } from '../context.ts';
import { UNHURRIED } from '../../core/budget.ts';
import type { Terms } from '../../core/lp/highs.ts';
import { range, sum } from '../../core/numbers.ts';
import { refusal } from '../shortage.ts';
import { scheduleOf, validAmong } from '../../schedule/candidate.ts';
import type { AbleOracle } from '../../methods/oracles/abilities.ts';
import type { Candidate } from '../../methods/oracles/oracle.ts';
import type { Shortage } from '../../methods/oracles/shortage.ts';
import type { BudgetedDrops } from '../../methods/uncertainty/budgeted-drops.ts';
import { Ellipsoid } from '../../methods/uncertainty/ellipsoid.ts';
import { Polytope } from '../../methods/uncertainty/polytope.ts';
import { dropsOf } from '../project-drops.ts';
import type { ValueSet } from '../../methods/uncertainty/value-set.ts';
import { WholeDrops } from '../../methods/uncertainty/whole-drops.ts';
import { namedScenarios } from './scenarios/scenario-set.ts';
import { replanFreely, type Replanned } from '../../methods/k-adaptability/column-generation.ts';
import { bestOn, type Plans } from '../../methods/k-adaptability/problem.ts';
import { narrow, startAlone } from '../../methods/k-adaptability/strategy.ts';
import type { Uncertainty } from './uncertainty.ts';
import { valueProblem } from '../../methods/k-adaptability/values.ts';

const MOST_SINGLE_FALLS = 40;
/** Further plans are variations on the first, so its search gets most of the time. */
const ALONE_SHARE = 0.9;

/** A job with no kind falls by itself. */
function kindsTogether({ jobs }: Project, { values, drops, limits }: BudgetedDrops): Polytope {
  const falling = range(jobs.length).filter((job) => drops[job] > 0);
  const kinds = [...Map.groupBy(falling, (job) => nameKey(jobs[job].kind ?? '') || job).values()];
  const loadings = jobs.map((): Terms => []);
  for (const [factor, own] of kinds.entries()) for (const job of own) loadings[job] = [[factor, -drops[job]]];
  const ones = new Float64Array(kinds.length).fill(1);
  const rows = [
    { weights: ones, limit: limits.count },
    { weights: Float64Array.from(kinds, (own) => sum(own, (job) => drops[job])), limit: limits.total },
  ];
  return new Polytope(values, loadings, { lower: ones.map(() => 0), upper: ones, rows: rows.filter(({ limit }) => limit < Infinity) });
}

function setFor(project: Project, drops: BudgetedDrops, falls: Falls): ValueSet {
  if (falls === 'by-kind') return kindsTogether(project, drops);
  if (falls === 'widespread') return Ellipsoid.ofDrops(drops.values, drops.drops, drops.limits.count);
  return drops.limits.whole ? new WholeDrops(drops.values, drops.drops, drops.limits.count) : Polytope.ofDrops(drops);
}

function wordsFor({ jobs, settings }: Project, falls: Falls): Pick<Uncertainty<unknown>, 'allowsFor' | 'warnings'> {
  const { drops, dropTotal, wholeDrops, currency } = settings;
  const total = falls !== 'widespread' && dropTotal < Infinity ? `by up to ${formatMoney(dropTotal, currency)} in all` : '';
  if (
    jobs.every(({ value, minValue }) => value === minValue) ||
    drops < (wholeDrops && falls === 'separate' ? 1 : 1e-12) ||
    (total && dropTotal === 0)
  ) {
    return {
      allowsFor: 'on a day when nothing falls',
      warnings: ['No value can fall, so one plan is enough. Give jobs a min_value, and set drops above 0.'],
    };
  }
  const few =
    falls === 'by-kind'
      ? `${anyWords(drops, 'kind of job falls to its', 'kinds of job fall to their')} lowest`
      : `${anyWords(drops, 'value falls to its', 'values fall to their')} lowest`;
  const many = falls === 'widespread' && drops < Infinity ? `or ${formatNumber(4 * drops)} fall half way` : '';
  return {
    allowsFor: `even if ${[drops < Infinity ? few : 'values fall', total, many].filter(Boolean).join(', ')}`,
    warnings: [
      wholeDrops && falls !== 'separate' ? 'Here values may fall part of the way: whole_drops does not apply.' : '',
      falls === 'widespread' && dropTotal < Infinity ? 'drop_total does not apply to widespread falls.' : '',
      falls === 'by-kind' && jobs.every(({ kind }) => kind === undefined) ? 'No job has a kind, so each falls by itself.' : '',
    ].filter(Boolean),
  };
}

function dayName({ jobs, settings }: Project, scenario: Float64Array): string {
  const fallen = range(jobs.length)
    .filter((job) => jobs[job].value - scenario[job] >= 0.005)
    .sort((a, b) => jobs[b].value - scenario[b] - jobs[a].value + scenario[a]);
  const falls = fallen.map(
    (job, rank) => `${jobs[job].name}${rank === 0 ? ' falls' : ''} to ${formatMoney(scenario[job], settings.currency)}`,
  );
  return fallen.length === 0 ? 'Nothing falls' : formatList(falls, 'and', 8);
}

/** Its plans lack no more than the shortage, as `start` does. */
export function againstDrops(
  { instance, random }: SolveContext,
  question: FallbacksQuestion,
  scheduler: AbleOracle<Assignment>,
  shortage: Shortage<Assignment>,
  start?: Candidate<Assignment>,
): Uncertainty<Float64Array> {
  const { falls = 'separate', method, known = [] } = question;
  const { project } = instance;
  const drops = dropsOf(project);
  const set = setFor(project, drops, falls);
  const oracle = shortage.excusing(scheduler);
  const problem = valueProblem(oracle, set);
  let free: Replanned<Assignment, Float64Array> = { bound: Infinity, scenarios: [set.usual] };

  /** The day that hurts these jobs most. */
  const worstFor = (items: readonly number[]): Float64Array => set.worst([{ items, cost: 0 }], UNHURRIED).scenario;

  function scenariosFor(plans: Plans<Assignment>): Float64Array[] {
    const first = plans.find((plan) => problem.worth(plan, set.usual) === bestOn(problem, plans, set.usual)) ?? plans[0];
    const lacks = plans
      .map(({ items }) => new Set(items))
      .map((held) => first.items.filter((job) => drops.drops[job] > 0 && !held.has(job)));
    const deciding = [...new Set(lacks.flat())].sort((a, b) => drops.drops[b] - drops.drops[a]).slice(0, MOST_SINGLE_FALLS);
    return [set.usual, ...deciding.map((job) => worstFor([job])), ...lacks.filter((jobs) => jobs.length > 1).map(worstFor)];
  }

  return {
    ...wordsFor(project, falls),
    problem,
    scenariosFor,
    candidate: (plan) => shortage.excuse(scheduleOf(instance, plan)),
    penaltyOf: () => 0,
    guaranteeOf: ({ value }) => value,
    nameOf: (scenario) => dayName(project, scenario),
    stageOf: () => ({ instance, set: drops }),
    beyond: (plans) =>
      namedScenarios(instance)
        .listed.filter((scenario) => plans.every(({ plan }) => scenario.worth(plan) === -Infinity))
        .map(({ name }) => name),
    ordinary: () => undefined,
    begin(list, allowed) {
      const budget = allowed.share(list.most === 1 || list.most === Infinity ? 0.9 : 0.7);
      const inHand = validAmong(instance, known).map((plan) => shortage.excuse(plan));
      for (const plan of start ? [start, ...inHand] : inHand) if (plan.missing === 0) list.offer([plan], budget);
      const alone = startAlone(list, budget.share(list.most === Infinity ? 0.7 : ALONE_SHARE));
      if (list.best) free = replanFreely(list, budget);
      return { alone, free: Math.min(free.bound, oracle.roughBound?.(free.scenarios[free.scenarios.length - 1], false) ?? Infinity) };
    },
    narrow: (list, budget) => (list.best ? narrow(list, free, { budget, random, method }) : undefined),
    roundOut(prepared, _, budget) {
      let best = prepared;
      // A plan that adds nothing to the guarantee is not worth rehearsing.
      for (let at = best.plans.length - 1; at >= 0 && best.plans.length > 1 && !budget.over(); at--) {
        const plans = best.plans.toSpliced(at, 1);
        const worst = problem.worst(plans, budget);
        if (worst.value >= prepared.value - 1e-9) best = { ...worst, plans };
      }
      return best;
    },
    hopeless: (budget) => refusal(instance, drops, oracle.solve(drops.values, { budget, quick: true }).best.plan, oracle.exact),
  };
}
