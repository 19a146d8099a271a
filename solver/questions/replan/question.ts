import { type Answer, emptyAnswer } from '../../../model/answer.ts';
import type { Assignment, Project } from '../../../model/project.ts';
import type { QuestionOf } from '../../../model/questions.ts';
import type { Replanning } from '../../../model/today/replanning.ts';
import { Zone } from '../../../model/zone.ts';
import { Budget } from '../../core/budget.ts';
import { sum } from '../../core/numbers.ts';
import { type RobustPlan, robustPlan } from '../../methods/robust-plan.ts';
import { guaranteeOf } from '../../methods/uncertainty/drop-set.ts';
import { scheduleOf } from '../../schedule/candidate.ts';
import { Instance } from '../../schedule/instance.ts';
import { projectIn } from '../../schedule/recovery/scenarios.ts';
import type { SolveContext } from '../context.ts';
import { closingSeconds, REASONS_SECONDS } from '../plan/question.ts';
import { dropsOf } from '../project-drops.ts';
import { describeOwnPlan, guaranteeIn } from '../report/describe.ts';
import { leftOut } from '../report/reasons.ts';
import { shortfall, verdict, markShort } from '../report/verdict.ts';
import { lacksRequired, plainlyShort } from '../shortage.ts';
import { changesBetween } from './changes.ts';
import { fewestChanges, stakesOf, withoutWaitingList } from './fewest.ts';
import { atOldTimes, inOldOrder, repaired } from './keeping.ts';
import { COST_PER_MOVE, Homes } from './moves.ts';
import { moveOracles } from './oracle.ts';
import { regionOf } from './reach.ts';
import { situationOf } from './situation.ts';

const USUAL_ALLOWANCES = [0, 1, 2, 3, 5, 10];
// The allowance that was asked for gets as much time as this many others.
const WEIGHT_OF_ASKED = 4;

interface Found {
  readonly plan: Assignment;
  readonly bound: number;
  /** No plan within the limits holds more required jobs. */
  readonly exact: boolean;
  readonly fallback?: string;
}

function afterScenario(project: Project, scenario: number | undefined): Project {
  if (scenario === undefined) return project;
  const changed = projectIn(project, project.scenarios[scenario]);
  const shifts = changed.shifts.map((shift, at) =>
    shift === project.shifts[at]
      ? shift
      : { ...shift, leavesEarly: true, end: Math.max(shift.start, shift.end), closed: shift.end < shift.start || shift.closed },
  );
  return { ...changed, shifts };
}

/** It happened: what is the least I must change? */
export function askReplan(
  { instance: usual, budget, random, report, allowShort = false }: SolveContext,
  question: QuestionOf<'replan'>,
): Answer {
  const { scenario, now, moves = Infinity, aim = 'value', days = moves < Infinity ? 'all' : 'affected', fallbacks } = question;
  const { project, plan: before } = situationOf(afterScenario(usual.project, scenario), question, usual.travel);
  const homes = new Homes(before, project.jobs.length);
  const instanceOf = (some: Project): Instance => (some === usual.project ? usual : new Instance(some, { travel: usual.travel }));
  const shown = instanceOf(project);
  const searched = aim === 'fewest' ? withoutWaitingList(project, homes) : project;
  const instance = searched === project ? shown : instanceOf(searched);
  const set = dropsOf(project);
  const stakes = aim === 'value' ? undefined : stakesOf(instance, homes, aim === 'steady');
  const kept = repaired(instance, before, stakes?.prizes ?? set.values);
  const isOwed = (job: number): boolean => homes.shiftsOf[job].length > 0 || project.jobs[job].required;
  const region = regionOf(instance, { before, kept, now, days, wanted: (job) => aim !== 'fewest' || isOwed(job) });
  // A mend has little time, and gives its reasons half as much.
  const searching = budget.reserving(closingSeconds(instance) * (stakes ? 0.6 : 1));
  const curve: Replanning['curve'][number][] = [];

  function answerWith({ plan: found, bound, exact, fallback }: Found, reasons?: Budget): Answer {
    const after = atOldTimes(instance, question, fallback ? found : inOldOrder(instance, before, found, stakes ? Infinity : 0));
    const plan = describeOwnPlan(shown, set, after, leftOut(shown, set, after, reasons, 'Putting it in would take another change.'));
    const replanning = {
      scenario: scenario === undefined ? undefined : project.scenarios[scenario].name,
      moves: homes.moves(after),
      ...changesBetween(shown, question, before, after, plan),
      fallback,
      outOfReach: region.outOfReach.filter((job) => homes.shiftsOf[job].length > 0).length,
      curve: [...curve],
    };
    const asOf = now === undefined ? undefined : new Zone(project.settings.timeZone).iso(now);
    const answer = { ...emptyAnswer(project), plans: [{ ...plan, asOf }], replanning };
    if (allowShort || !lacksRequired(instance, after))
      return markShort({ ...answer, ...verdict(guaranteeIn(plan), bound + COST_PER_MOVE * Math.min(moves, instance.jobCount)) });
    const status = exact || plainlyShort(instance) ? 'infeasible' : 'unknown';
    return { ...answer, status, message: `This is the best found, but it does not hold every required job. ${shortfall(plan)}` };
  }

  const offer = (plan: Assignment): void => report(() => answerWith({ plan, bound: Infinity, exact: false }));
  offer(kept);
  if (stakes) {
    const request = {
      homes,
      kept,
      region,
      allowance: moves,
      fills: aim === 'steady',
      fallbacks,
      follow: question.follow,
      random,
      budget: searching,
      onImprove: offer,
    };
    return answerWith({ ...fewestChanges(instance, { ...stakes, ...request }), bound: Infinity }, Budget.ofSeconds(REASONS_SECONDS / 2));
  }

  const oracleFor = moveOracles(instance, homes, { ...region, waiting: region.waiting.filter(isOwed) }, random, searching.share(0.2));
  const allowances = [
    ...new Set([...USUAL_ALLOWANCES.filter((count) => count < Math.min(moves, instance.jobCount)), moves, moves + 1, moves + 2]),
  ];
  let found: RobustPlan<Assignment> = { best: scheduleOf(instance, kept), value: 0, bound: Infinity };
  let asked: Found = { plan: kept, bound: Infinity, exact: false };
  for (const [rank, allowance] of allowances.entries()) {
    const weight = (count: number): number => (count === moves ? WEIGHT_OF_ASKED : 1);
    found = robustPlan(oracleFor(allowance), set, {
      budget: searching.share(weight(allowance) / sum(allowances.slice(rank), weight)),
      known: [found.best],
    });
    const value = guaranteeOf(set, scheduleOf(instance, found.best.plan));
    const missing = instance.requiredCount - sum(found.best.items, (job) => instance.required[job]);
    curve.push({ moves: Number.isFinite(allowance) ? allowance : homes.moves(found.best.plan), value, missing });
    // Only a search that tried every plan gives a bound.
    const bound = allowance === moves ? found.bound : Infinity;
    if (allowance <= moves) asked = { plan: found.best.plan, bound, exact: bound < Infinity };
    report(() => answerWith(asked));
  }
  if (moves === Infinity && curve.length > 1)
    curve.splice(0, curve.length, ...curve.filter((point, at) => at === curve.length - 1 || point.moves < curve[curve.length - 1].moves));
  return answerWith(asked, Budget.ofSeconds(REASONS_SECONDS));
}
