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
import { bestKept } from '../../schedule/recovery/recovery.ts';
import { projectIn } from '../../schedule/recovery/worlds.ts';
import { COST_PER_MOVE, Homes } from './moves.ts';
import { moveOracles } from './oracle.ts';
import { situationAt } from './situation.ts';

const USUAL_ALLOWANCES = [0, 1, 2, 3, 5, 10];
// The allowance that was asked for gets as much time as this many others.
const WEIGHT_OF_ASKED = 4;

function changesBetween(instance: Instance, before: Assignment, after: Assignment): WorkerChange[] {
  const words = new Wording(instance);
  const [was, is] = [before, after].map((plan) => new Homes(plan, instance.jobCount).shiftOf);
  const named = (shift: number): string | undefined => (shift < 0 ? undefined : words.owned(instance.shifts[shift], 'shift'));
  return [...Map.groupBy(instance.shifts, (shift) => words.worker(shift))]
    .map(([worker, shifts]) => ({
      worker,
      gains: shifts.flatMap(({ index }) =>
        after[index].filter((job) => was[job] !== index).map((job) => ({ job: words.job(job), from: named(was[job]) })),
      ),
      loses: shifts.flatMap(({ index }) =>
        before[index].filter((job) => is[job] !== index).map((job) => ({ job: words.job(job), to: named(is[job]) })),
      ),
      reordered: shifts.some(
        ({ index }) => after[index].filter((job) => was[job] === index).join() !== before[index].filter((job) => is[job] === index).join(),
      ),
    }))
    .filter(({ gains, loses, reordered }) => gains.length > 0 || loses.length > 0 || reordered)
    .sort((a, b) => Number(a.gains.length + a.loses.length === 0) - Number(b.gains.length + b.loses.length === 0));
}

/** Each shift keeps what it still can: started jobs first, then required ones. */
function repaired(instance: Instance, before: Assignment, started: Assignment): Assignment {
  const { jobs } = instance.project;
  const [clock, begun] = [new ShiftClock(instance), new Set(started.flat())];
  const bonus = 1e4 + sum(jobs, (job) => Math.abs(job.value));
  const stakes = Float64Array.from(jobs, (job, at) => job.value + (begun.has(at) ? 100 * bonus : job.required ? bonus : 0));
  return instance.shifts.map(
    (shift) =>
      bestKept(
        instance,
        clock,
        shift,
        before[shift.index].filter((job) => instance.mayDo(shift, job)),
        stakes,
      ).jobs,
  );
}

/** Each shift goes back to its old order, with any new jobs last, unless the new order is cheaper. */
function inOldOrder(instance: Instance, before: Assignment, after: Assignment): Assignment {
  const clock = new ShiftClock(instance);
  return instance.spreadMinutes !== undefined
    ? after
    : instance.shifts.map((shift) => {
        const jobs = after[shift.index];
        const old = [
          ...before[shift.index].filter((job) => jobs.includes(job)),
          ...jobs.filter((job) => !before[shift.index].includes(job)),
        ];
        return clock.costOf(shift, old) <= clock.costOf(shift, jobs) + 1e-9 ? old : jobs;
      });
}

/** It happened: what is the least I must change? */
export function askReplan(
  { instance: usual, budget, random, report }: SolveContext,
  { plan: written, scenario, now, moves = Infinity }: QuestionOf<'replan'>,
): Answer {
  const happened = scenario === undefined ? undefined : usual.project.scenarios[scenario];
  const { project, started } = situationAt(usual.project, projectIn(usual.project, happened ?? { changes: [] }), written, now);
  const instance = new Instance(project, { travel: usual.travel });
  const set = dropsOf(project);
  const before = written.map((stops) => stops.map(({ job }) => job));
  const homes = new Homes(before, instance.jobCount);
  const kept = scheduleOf(instance, repaired(instance, before, started));
  const held = new Set(kept.items);
  const searching = budget.reserving(closingSeconds(instance));
  const oracleFor = moveOracles(
    instance,
    homes,
    [...project.jobs.keys()].filter((job) => !held.has(job) && (homes.shiftOf[job] >= 0 || project.jobs[job].required)),
    random,
    searching.share(0.2),
  );
  const curve: Replanning['curve'][number][] = [];

  function answerWith({ best, bound }: RobustPlan<Assignment>, reasons?: Budget): Answer {
    const after = inOldOrder(instance, before, best.plan);
    const plan = describeOwnPlan(instance, set, after, leftOut(instance, set, after, reasons, 'Putting it in would take another move.'));
    const made = homes.moves(best.plan);
    const replanning = { scenario: happened?.name, moves: made, changes: changesBetween(instance, before, after), curve: [...curve] };
    const answer = { ...emptyAnswer(project), plans: [plan], replanning };
    if (best.missing > 0)
      return { ...answer, message: `This is the best found, but it does not hold every required job. ${shortfall(plan)}` };
    return { ...answer, ...verdict(guaranteeIn(plan), bound + COST_PER_MOVE * Math.min(moves, instance.jobCount)) };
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
    curve.push({ moves: Number.isFinite(allowance) ? allowance : homes.moves(found.best.plan), value, missing: found.best.missing });
    if (allowance <= moves) asked = allowance === moves ? found : { ...found, bound: Infinity };
    report(() => answerWith(asked));
  }
  if (moves === Infinity && curve.length > 1)
    curve.splice(0, curve.length, ...curve.filter((point, at) => at === curve.length - 1 || point.moves < curve[curve.length - 1].moves));
  return answerWith(asked, Budget.ofSeconds(REASONS_SECONDS));
}
