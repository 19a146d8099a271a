/**
 * A few plans against many scenarios, by a covering design: the single disruptions are
 * put in groups, and each plan survives all those of some groups.
 */
import type { Assignment } from '../../../../model/project.ts';
import type { Budget } from '../../../core/budget.ts';
import { range, sum } from '../../../core/numbers.ts';
import type { Candidate } from '../../../methods/oracles/oracle.ts';
import type { Random } from '../../../core/random.ts';
import type { Instance } from '../../../schedule/instance.ts';
import { lowestOn } from '../../../methods/k-adaptability/problem.ts';
import type { Shortlist } from '../../../methods/k-adaptability/shortlist.ts';
import type { ScenarioSet } from './scenario-set.ts';
import type { Scenario } from './scenario.ts';
import type { Disruption } from './disruptions.ts';
import type { Harshest } from './harshest.ts';

interface Part {
  readonly scenarios: readonly Scenario[];
  readonly plan?: Candidate<Assignment>;
  readonly value: number;
}

export interface Grouping {
  readonly base: Instance;
  readonly uncertaintySet: ScenarioSet;
  readonly harshest: Harshest;
  readonly random: Random;
}

const REGROUPING_SHARE = 0.5;
const IDLE_MOVES_PER_TROUBLE = 12;
const POLISHES_PER_PLAN = 4;

function choices(count: number, size: number): number[][] {
  return size === 0 ? [[]] : range(count).flatMap((last) => choices(last, size - 1).map((others) => [...others, last]));
}

/** The most groups for which there can be a plan for every choice of `atOnce` of them. */
function groupCount({ troubles, atOnce }: ScenarioSet, most: number): number {
  let [groups, plans] = [Math.max(1, atOnce), 1];
  while (groups < troubles.length && (plans = (plans * (groups + 1)) / (groups + 1 - atOnce)) <= most) groups++;
  return groups;
}

/** Workers with the same skills go to different groups, since each can stand in for the other. */
function dealt({ base, uncertaintySet: { troubles } }: Grouping, groups: number): number[] {
  const skills = troubles.map(
    (scenario) =>
      (scenario as Partial<Disruption>).absent?.map((worker) => base.project.workers[worker].skills.toSorted().join()).join() ?? '',
  );
  const order = range(troubles.length).sort((a, b) => skills[a].localeCompare(skills[b]));
  return troubles.map((_, at) => order.indexOf(at) % groups);
}

/** The lowest value is higher, or else the next lowest. */
function isFairer(a: readonly Part[], b: readonly Part[]): boolean {
  const [first, second] = [a, b].map((parts) => Float64Array.from(parts, ({ value }) => value).sort());
  const at = first.findIndex((value, rank) => value !== second[rank]);
  return at >= 0 && first[at] > second[at];
}

/**
 * Offers plans that cover every day, moves troubles between groups while that helps, and gives the rest of the budget to the weakest
 * plan.
 */
export function coverByGroups(grouping: Grouping, list: Shortlist<Assignment, Scenario>, most: number, budget: Budget): void {
  const { uncertaintySet, harshest, random } = grouping;
  const { problem } = list;
  const troubles = uncertaintySet.troubles.map((scenario) => uncertaintySet.guarded(scenario));
  const groups = groupCount(uncertaintySet, most);
  const design = choices(groups, Math.max(1, uncertaintySet.atOnce));
  let groupOf = dealt(grouping, groups);

  const daysOf = (own: readonly number[], among: readonly number[]): Scenario[] => troubles.filter((_, at) => own.includes(among[at]));
  const partOf = (scenarios: readonly Scenario[], plan: Part['plan']): Part => ({
    scenarios,
    plan,
    value: plan ? lowestOn(problem, plan, scenarios) : -Infinity,
  });
  const served = (scenarios: readonly Scenario[], allowed: Budget, before?: Part): Part =>
    partOf(scenarios, harshest.serve(scenarios, { budget: allowed, quick: true, start: before?.plan }).best);
  const lowest = (): number => parts.reduce((weakest, { value }, at) => (value < parts[weakest].value ? at : weakest), 0);

  function offer(): void {
    const plans = parts.flatMap(({ plan }) => (plan ? [list.keep(plan)] : []));
    const { value } = parts[lowest()];
    if (plans.length > 0 && value >= (list.bestOfSize(plans.length)?.value ?? -Infinity)) list.offer(plans, budget.steps(0));
  }

  function regroup(allowed: Budget): boolean {
    const weak = design[lowest()];
    const moved = random.pick(range(troubles.length).filter((at) => weak.includes(groupOf[at])));
    const other = random.pick(range(troubles.length).filter((at) => groupOf[at] !== groupOf[moved]));
    const isAlone = sum(groupOf, (group) => Number(group === groupOf[moved])) === 1;
    const next = groupOf.with(moved, groupOf[other]).with(other, isAlone || random.fraction() < 0.6 ? groupOf[moved] : groupOf[other]);
    const trial = design.map((own, at) =>
      own.includes(groupOf[moved]) === own.includes(groupOf[other]) ? parts[at] : served(daysOf(own, next), allowed, parts[at]),
    );
    if (!isFairer(trial, parts)) return false;
    [parts, groupOf] = [trial, next];
    return true;
  }

  const opening = budget.share(0.5);
  let parts = design.map((own, at) => served(daysOf(own, groupOf), opening.share(1 / (design.length - at))));
  offer();
  const regrouping = budget.share(REGROUPING_SHARE);
  for (
    let idle = 0;
    groups > design[0].length && groups < troubles.length && idle < IDLE_MOVES_PER_TROUBLE * troubles.length && !regrouping.over();
    idle++
  ) {
    if (!regroup(regrouping)) continue;
    offer();
    idle = 0;
  }
  // Every plan gets a turn, since each will be used some day.
  for (
    let turn = 0, turns = POLISHES_PER_PLAN * Math.min(design.length, 3) + design.length;
    turn < turns && !budget.over() && !list.closed;
    turn++
  ) {
    const at = turn < design.length && parts[lowest()].plan ? turn : lowest();
    const { scenarios, plan } = parts[at];
    const share = budget.share(1 / (turns - turn)).atMost(1000 * grouping.base.jobCount);
    const polished = partOf(scenarios, harshest.search(scenarios, share, plan?.plan, turn % 2 === 0 ? 0.5 : 1).best);
    if (polished.value <= parts[at].value) continue;
    parts = parts.with(at, polished);
    offer();
  }
}
