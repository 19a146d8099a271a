import { type Answer, emptyAnswer } from '../../../model/answer.ts';
import type { Replanning, WorkerChange } from '../../../model/outlook.ts';
import type { Assignment } from '../../../model/project.ts';
import type { QuestionOf } from '../../../model/questions.ts';
import type { SolveContext } from '../context.ts';
import { Budget } from '../../core/budget.ts';
import { sum } from '../../core/numbers.ts';
import { closingSeconds, REASONS_SECONDS } from '../plan/question.ts';
import { type RobustPlan, robustPlan } from '../../methods/robust-plan.ts';
import { describeOwnPlan, guaranteeIn } from '../report/describe.ts';
import { leftOut } from '../report/reasons.ts';
import { shortfall, verdict } from '../report/verdict.ts';
import { Wording } from '../../schedule/wording.ts';
import { scheduleOf } from '../../schedule/candidate.ts';
import { ShiftClock } from '../../schedule/timing/clock.ts';
import { Instance } from '../../schedule/instance.ts';
import { guaranteeOf } from '../../methods/uncertainty/drop-set.ts';
import { dropsOf } from '../project-drops.ts';
import { evaluate, mended, rerouted } from '../../schedule/evaluate.ts';
import { keptTogether } from '../../schedule/recovery/together.ts';
import { costCeiling } from '../cost-ceiling.ts';
import { lacksRequired, markShort, plainlyShort } from '../shortage.ts';
import { projectIn } from '../../schedule/recovery/scenarios.ts';
import { COST_PER_MOVE, Homes } from './moves.ts';
import { moveOracles } from './oracle.ts';
import { situationAt, startedFirst } from './situation.ts';

const USUAL_ALLOWANCES = [0, 1, 2, 3, 5, 10];
// The allowance that was asked for gets as much time as this many others.
const WEIGHT_OF_ASKED = 4;

function changesBetween(instance: Instance, before: Assignment, after: Assignment): WorkerChange[] {
  const words = new Wording(instance);
  const [was, is] = [before, after].map((plan) => new Homes(plan, instance.jobCount));
  /** A shift that has the job in one plan and not in the other. */
  function onlyIn(one: Homes, other: Homes, job: number): string | undefined {
    const shift = one.shiftsOf[job].find((at) => !other.wasOn(at, job));
    return shift === undefined ? undefined : words.owned(instance.shifts[shift], 'shift');
  }
  return [...Map.groupBy(instance.shifts, (shift) => words.worker(shift))]
    .map(([worker, shifts]) => ({
      worker,
      gains: shifts.flatMap(({ index }) =>
        after[index].filter((job) => !was.wasOn(index, job)).map((job) => ({ job: words.job(job), from: onlyIn(was, is, job) })),
      ),
      loses: shifts.flatMap(({ index }) =>
        before[index].filter((job) => !is.wasOn(index, job)).map((job) => ({ job: words.job(job), to: onlyIn(is, was, job) })),
      ),
      reordered: shifts.some(
        ({ index }) =>
          after[index].filter((job) => was.wasOn(index, job)).join() !== before[index].filter((job) => is.wasOn(index, job)).join(),
      ),
    }))
    .filter(({ gains, loses, reordered }) => gains.length > 0 || loses.length > 0 || reordered)
    .sort((a, b) => Number(a.gains.length + a.loses.length === 0) - Number(b.gains.length + b.loses.length === 0));
}

/** The plan keeps what it still can: started jobs first, then by rank. Tied jobs that have not started may be put off. */
function repaired(instance: Instance, before: Assignment): Assignment {
  const { project, ranking } = instance;
  const bonus = 1 + costCeiling(instance) + sum(project.jobs, (job) => Math.abs(job.value));
  const stakes = Float64Array.from(
    project.jobs,
    ({ value, started }, job) => value + bonus * (started ? 100 * (1 + ranking.count) : ranking.count - ranking.rankOf[job]),
  );
  const { plan } = keptTogether(instance, before, stakes);
  const started = before.map((jobs) => jobs.filter((job) => project.jobs[job].started));
  return started.every((jobs, shift) => jobs.every((job) => plan[shift].includes(job))) ? plan : mended(instance, started);
}

/** Each shift goes back to its old order, with any new jobs last, unless the new order is cheaper. */
function inOldOrder(instance: Instance, before: Assignment, after: Assignment): Assignment {
  if (instance.spreadMinutes !== undefined) return after;
  const clock = new ShiftClock(instance);
  let { plan, cost } = evaluate(instance, after);
  for (const shift of instance.shifts) {
    const [jobs, was] = [plan[shift.index], before[shift.index]];
    const old = [...was.filter((job) => jobs.includes(job)), ...jobs.filter((job) => !was.includes(job))];
    if (old.join() === jobs.join() || clock.costOf(shift, old) > clock.costOf(shift, jobs) + 1e-9) continue;
    const trial = instance.coupled ? evaluate(instance, rerouted(instance, plan, plan.with(shift.index, old))) : undefined;
    if (!trial) plan = plan.with(shift.index, old);
    else if (trial.breaches.length === 0 && trial.cost <= cost + 1e-9) ({ plan, cost } = trial);
  }
  return plan;
}

/** It happened: what is the least I must change? */
export function askReplan(
  { instance: usual, budget, random, report, allowShort = false }: SolveContext,
  { plan: written, scenario, now, moves = Infinity }: QuestionOf<'replan'>,
): Answer {
  const happened = scenario === undefined ? undefined : usual.project.scenarios[scenario];
  const project = situationAt(usual.project, projectIn(usual.project, happened ?? { changes: [] }), written, now);
  const shown = new Instance(project, { travel: usual.travel });
  const instance = now === undefined ? shown : new Instance(startedFirst(project), { travel: usual.travel });
  const set = dropsOf(project);
  const before = written.map((stops) => stops.map(({ job }) => job));
  const homes = new Homes(before, instance.jobCount);
  const kept = scheduleOf(instance, repaired(instance, before));
  const held = new Set(kept.items);
  const searching = budget.reserving(closingSeconds(instance));
  const oracleFor = moveOracles(
    instance,
    homes,
    [...project.jobs.keys()].filter((job) => !held.has(job) && (homes.shiftsOf[job].length > 0 || project.jobs[job].required)),
    random,
    searching.share(0.2),
  );
  const curve: Replanning['curve'][number][] = [];

  function answerWith({ best, bound }: RobustPlan<Assignment>, reasons?: Budget): Answer {
    const after = inOldOrder(instance, before, best.plan);
    const plan = describeOwnPlan(shown, set, after, leftOut(shown, set, after, reasons, 'Putting it in would take another move.'));
    const made = homes.moves(best.plan);
    const replanning = { scenario: happened?.name, moves: made, changes: changesBetween(instance, before, after), curve: [...curve] };
    const answer = { ...emptyAnswer(project), plans: [plan], replanning };
    if (allowShort || !lacksRequired(instance, after))
      return markShort({ ...answer, ...verdict(guaranteeIn(plan), bound + COST_PER_MOVE * Math.min(moves, instance.jobCount)) });
    // Only a search that tried every plan gives a bound.
    const status = bound < Infinity || plainlyShort(instance) ? 'infeasible' : 'unknown';
    return { ...answer, status, message: `This is the best found, but it does not hold every required job. ${shortfall(plan)}` };
  }

  const allowances = [
    ...new Set([...USUAL_ALLOWANCES.filter((count) => count < Math.min(moves, instance.jobCount)), moves, moves + 1, moves + 2]),
  ];
  let found: RobustPlan<Assignment> = { best: kept, value: 0, bound: Infinity };
  let asked = found;
  report(() => answerWith(asked));
  for (const [rank, allowance] of allowances.entries()) {
    const weight = (count: number): number => (count === moves ? WEIGHT_OF_ASKED : 1);
    found = robustPlan(oracleFor(allowance), set, {
      budget: searching.share(weight(allowance) / sum(allowances.slice(rank), weight)),
      known: [found.best],
    });
    const value = guaranteeOf(set, scheduleOf(instance, found.best.plan));
    const missing = instance.requiredCount - sum(found.best.items, (job) => instance.required[job]);
    curve.push({ moves: Number.isFinite(allowance) ? allowance : homes.moves(found.best.plan), value, missing });
    if (allowance <= moves) asked = allowance === moves ? found : { ...found, bound: Infinity };
    report(() => answerWith(asked));
  }
  if (moves === Infinity && curve.length > 1)
    curve.splice(0, curve.length, ...curve.filter((point, at) => at === curve.length - 1 || point.moves < curve[curve.length - 1].moves));
  return answerWith(asked, Budget.ofSeconds(REASONS_SECONDS));
}
