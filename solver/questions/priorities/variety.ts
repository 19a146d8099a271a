import { formatList } from '../../../model/format.ts';
import { leadOn, SCORE_NAMES, type ScoreName } from '../../../model/priorities/scores.ts';
import type { VariedPlan } from '../../../model/priorities/types.ts';
import type { Assignment } from '../../../model/project.ts';
import type { SolveContext } from '../context.ts';
import type { Budget } from '../../core/budget.ts';
import { highest } from '../../core/numbers.ts';
import { type RobustPlan, robustPlan } from '../../methods/robust-plan.ts';
import { teamOracle } from '../../schedule/team-oracle.ts';
import { type DropSet, prizesSuiting } from '../../methods/uncertainty/drop-set.ts';
import { lacksRequired } from '../shortage.ts';
import { minus } from '../../methods/elicitation/knowledge.ts';
import { LeaningSearch, leaningsFor } from './leanings.ts';
import { Scale } from './scale.ts';
import { planScorer, type Scored } from './scoring.ts';

export interface Made {
  /** The search for the best guarantee. Where its plan lacks a required job and that is not allowed, there are no plans. */
  readonly plain: RobustPlan<Assignment>;
  /** No plan lacks less. */
  readonly exact: boolean;
  readonly plans: readonly VariedPlan[];
}

const BEST_AIM = 'Best guarantee';
const GAINS: Readonly<Record<ScoreName, string>> = {
  value: 'more value',
  overtime: 'less overtime',
  travel: 'less travel',
  callouts: 'fewer callouts',
  risk: 'less risk',
  unevenness: 'more even workloads',
};
const PLAIN_SHARE = 0.3;
const SECOND_TRY_SHARE = 0.7;
/** Some searches find nothing new. In a large project that is rare, and each needs the time. */
const SEARCHES_PER_PLAN = { small: 2, large: 1.5 };
/** A plan that gives up more of the most value than this, or of the cost where jobs have none, is not a good one, however calm. */
const MOST_VALUE_LOST = 0.5;
// Up to this size the searches count steps, so that a second run makes the same plans and a file of answers fits them.
const MOST_JOBS_COUNTED = 200;
const STEPS_PER_JOB = { plain: 500, leaning: 80 };
// Those steps are for about this long. They double or halve with the time limit.
const USUAL_SECONDS = 8;
/** How many times its share of the time a search that counts steps may take. */
const LEEWAY = 2;

/** The two scores on which a plan leads the best guarantee by the most points. */
function aimOf(plan: Scored, best: Scored, scale: Scale): string {
  if (plan.guarantee >= best.guarantee) return BEST_AIM;
  const leads = minus(scale.points(plan.scores), scale.points(best.scores));
  const gains = scale.names
    .map((name, at) => ({ words: GAINS[name], lead: leads[at] }))
    .filter(({ lead }) => lead > 0)
    .sort((a, b) => b.lead - a.lead);
  return formatList(gains.slice(0, 2).map(({ words }) => words)).replace(/^./, (first) => first.toUpperCase());
}

/** Up to `count` plans that no other matches on every score, as unlike each other as can be. The best guarantee comes first. */
export function mostVaried(pool: readonly Scored[], count: number): VariedPlan[] {
  const covers = (a: Scored, b: Scored): boolean => SCORE_NAMES.every((name) => leadOn(name, a.scores, b.scores) >= 0);
  const ranked = pool.toSorted((a, b) => b.guarantee - a.guarantee);
  const mostValue = Math.max(...pool.map(({ scores }) => scores.value));
  const leastValue = mostValue - MOST_VALUE_LOST * (mostValue > 0 ? mostValue : Math.abs(ranked[0].guarantee));
  const good = ranked.filter((plan, rank) => rank === 0 || plan.scores.value >= leastValue);
  const unbeaten = good.filter((plan, rank) => !good.some((other, at) => covers(other, plan) && (at < rank || !covers(plan, other))));
  const scale = new Scale(unbeaten.map(({ scores }) => scores));
  const distance = (a: Scored, b: Scored): number => Math.hypot(...minus(scale.points(a.scores), scale.points(b.scores)));
  const chosen = unbeaten.slice(0, 1);
  while (chosen.length < Math.min(count, unbeaten.length)) {
    chosen.push(highest(unbeaten, (plan) => Math.min(...chosen.map((other) => distance(plan, other)))) as Scored);
  }
  return unbeaten.filter((plan) => chosen.includes(plan)).map((plan) => ({ ...plan, aim: aimOf(plan, unbeaten[0], scale) }));
}

export interface VarietyRequest {
  readonly count: number;
  /** Of the time. The rest is for what follows. */
  readonly share: number;
  /** Gets the plans so far, on demand. */
  readonly onMore: (made: () => Made) => void;
}

/** The plan with the best guarantee, then searches that each lean another way. */
export function makeVariety(
  { instance, budget: whole, random, allowShort }: SolveContext,
  set: DropSet,
  { count, share, onMore }: VarietyRequest,
): Made {
  const budget = whole.share(whole.repeatable ? 1 : share);
  const score = planScorer(instance, set);
  const large = instance.jobCount > MOST_JOBS_COUNTED;
  const effort = (instance.jobCount + 5) * 2 ** Math.round(Math.log2(whole.secondsLeft() / USUAL_SECONDS));
  const part = (fraction: number, stepsPerJob: number): Budget =>
    whole.repeatable || large ? budget.share(fraction) : budget.share(Math.min(1, LEEWAY * fraction)).steps(effort * stepsPerJob);
  const first = part(PLAIN_SHARE, STEPS_PER_JOB.plain);
  const oracle = teamOracle(instance, random, first, Math.min(1, 0.05 * set.multiplierCount));
  let exact = false;
  const isAllowed = ({ best }: RobustPlan<Assignment>): boolean => allowShort === true || !lacksRequired(instance, best.plan);
  const alone = (plain: RobustPlan<Assignment>): Made => ({
    plain,
    exact,
    plans: isAllowed(plain) ? mostVaried([score(plain.best.plan)], 1) : [],
  });
  const onImprove = (better: RobustPlan<Assignment>): void => onMore(() => alone(better));
  let plain = robustPlan(oracle, set, { budget: first, onImprove });
  exact = oracle.exact && first.secondsLeft() > 0;
  // Placing jobs comes before everything else, and without every required job there may be no answer.
  if (plain.best.missing > 0 && !exact && !budget.over()) {
    const more = budget.share(isAllowed(plain) ? PLAIN_SHARE : SECOND_TRY_SHARE);
    plain = robustPlan(oracle, set, { budget: more, known: [plain.best], onImprove });
  }
  if (!isAllowed(plain)) return alone(plain);
  let [pool, fewest] = [[score(plain.best.plan)], plain.best.missing];

  const search = new LeaningSearch(instance, plain.best, prizesSuiting(set, plain.best.items), random);
  const leanings = leaningsFor(instance, SEARCHES_PER_PLAN[large ? 'large' : 'small'] * count, random);
  const sofar = (): Made => ({ plain, exact, plans: mostVaried(pool, count) });
  for (const [done, leaning] of leanings.entries()) {
    if (budget.over()) break;
    const { plan, missing, cost } = search.run(leaning, part(1 / (leanings.length - done), STEPS_PER_JOB.leaning));
    if (cost < Infinity && missing < fewest) [pool, fewest] = [[], missing];
    if (cost < Infinity && missing === fewest) pool.push(score(plan));
    onMore(sofar);
  }
  return sofar();
}
