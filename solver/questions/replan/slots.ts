import { type Answer, emptyAnswer } from '../../../model/answer.ts';
import { refuse } from '../../../model/faults.ts';
import { formatCount } from '../../../model/format.ts';
import type { Assignment } from '../../../model/project.ts';
import type { QuestionOf } from '../../../model/questions.ts';
import { type FreeSlot, NOTICEABLE_MINUTES } from '../../../model/today/replanning.ts';
import { Zone } from '../../../model/zone.ts';
import { Budget } from '../../core/budget.ts';
import { cached, sum } from '../../core/numbers.ts';
import { evaluate } from '../../schedule/evaluate.ts';
import { Instance, type ShiftTimes } from '../../schedule/instance.ts';
import { spreadOf } from '../../schedule/overtime/spread.ts';
import { Timetable } from '../../schedule/timing/timetable.ts';
import { Wording } from '../../schedule/wording.ts';
import type { SolveContext } from '../context.ts';
import { REASONS_SECONDS } from '../plan/question.ts';
import { dropsOf } from '../project-drops.ts';
import { describeOwnPlan, guaranteeIn } from '../report/describe.ts';
import { leftOut, whyLeftOut } from '../report/reasons.ts';
import { verdict } from '../report/verdict.ts';
import { durationsFrom } from '../stress/distributions.ts';
import { replay } from '../stress/replay.ts';
import { changesBetween } from './changes.ts';
import { atOldTimes, repaired } from './keeping.ts';
import { situationOf } from './situation.ts';

const MOST_SLOTS = 5;
const REPLAYED_DAYS = 1000;

interface Gap {
  readonly shift: ShiftTimes;
  readonly position: number;
}

/** A gap for each of the job's people. */
interface Fit {
  readonly gaps: readonly Gap[];
  readonly cost: number;
  readonly travel: number;
  readonly start: number;
}

const inOrder = (a: Fit, b: Fit): number => (Math.abs(a.cost - b.cost) > 1e-6 ? a.cost - b.cost : a.travel - b.travel || a.start - b.start);

/** The best fit on each shift. A job's further people are each given their cheapest gap in turn. */
function fitsOf(timetable: Timetable, job: number, budget: Budget): Fit[] {
  const { instance, tracks } = timetable;
  const gapsOn = (shift: ShiftTimes): Gap[] => {
    const { jobs } = tracks[shift.index];
    const first = jobs.findLastIndex((held) => instance.underWay[held]) + 1;
    return Array.from({ length: jobs.length + 1 - first }, (_, at) => ({ shift, position: first + at }));
  };
  function tried(gaps: readonly Gap[]): Fit[] {
    const holds = gaps.every(
      ({ shift, position }) => timetable.marginal(shift, job) < Infinity && timetable.insert(shift, job, position) && timetable.settle(),
    );
    const fit = holds ? [{ gaps, cost: timetable.cost, travel: timetable.travelMinutes, start: timetable.usualStart(job) }] : [];
    timetable.rollback();
    return fit;
  }
  const singles = instance.shiftsFor(job).flatMap((shift) => gapsOn(shift).flatMap((gap) => tried([gap])));
  function completed(fit: Fit): Fit[] {
    if (fit.gaps.length >= instance.people[job]) return [fit];
    if (budget.over()) return [];
    const isThen = ({ shift }: Gap): boolean => fit.gaps.every((gap) => gap.shift.start <= shift.limit && shift.start <= gap.shift.limit);
    const joined = singles.flatMap(({ gaps: [gap] }) => (isThen(gap) ? tried([...fit.gaps, gap]) : []));
    return joined.sort(inOrder).slice(0, 1).flatMap(completed);
  }
  const whole = singles.toSorted(inOrder).flatMap(completed).sort(inOrder);
  return [
    ...Map.groupBy(whole, ({ gaps }) =>
      gaps
        .map(({ shift }) => shift.index)
        .sort()
        .join(),
    ).values(),
  ].map(([best]) => best);
}

/** Can I take this job? Its best places in the plan as it stands, with no other job changing hands. */
export function askSlots({ instance: usual, budget, random }: SolveContext, question: QuestionOf<'slots'>): Answer {
  const { job, take, now } = question;
  const { project, plan: before } = situationOf(usual.project, question, usual.travel);
  const instance = project === usual.project ? usual : new Instance(project, { travel: usual.travel });
  const [set, words] = [dropsOf(project), new Wording(instance)];
  const { name, value, started } = project.jobs[job];
  if (started) refuse('job', `${name} has already started.`, 'Name another job.');
  const without = before.map((jobs) => jobs.filter((held) => held !== job));
  const asItIs = evaluate(instance, without);
  const plan = atOldTimes(instance, question, asItIs.breaches.length === 0 ? asItIs.plan : repaired(instance, without, set.values));
  const lost = new Set(without.flat()).size - new Set(plan.flat()).size;
  const warnings =
    lost > 0 ? [`The plan no longer holds, and these slots do without ${formatCount(lost, 'job')} of it. Mend it first.`] : [];

  const timetable = new Timetable(instance);
  timetable.load(plan);
  timetable.breaks = undefined;
  const startsIn = (): Map<number, number> => new Map(plan.flat().map((held) => [held, timetable.usualStart(held)]));
  const [base, starts] = [timetable.cost + spreadOf(timetable).cost, startsIn()];
  const [seed, durations, risks] = [random.below(2 ** 24), durationsFrom(project), new Map<string, number>()];
  function riskOf(routes: Assignment, gaps: readonly Gap[]): number {
    const own = routes.map((jobs, at) => (gaps.some(({ shift }) => shift.index === at) ? jobs : []));
    const { shifts } = replay(instance, Object.assign(own, { waits: routes.waits, breaks: routes.breaks }), {
      days: REPLAYED_DAYS,
      seed,
      durations,
    });
    return sum(shifts, ({ broken }) => broken) / gaps.length;
  }
  function described({ gaps }: Fit): { slot: FreeSlot; plan: Assignment }[] {
    for (const { shift, position } of gaps) void (timetable.insert(shift, job, position) && timetable.settle());
    const [after, [{ shift, position }]] = [timetable.plan(), gaps];
    const track = timetable.tracks[shift.index];
    const slot = {
      workers: gaps.map((gap) => words.worker(gap.shift)),
      start: words.iso(track.start(position)),
      end: words.iso(track.end(position)),
      after: position > 0 ? words.job(track.jobs[position - 1]) : undefined,
      cost: timetable.cost + spreadOf(timetable).cost - base,
      delays: sum(startsIn(), ([held, start]) => Number(start - (starts.get(held) ?? start) >= NOTICEABLE_MINUTES)),
    };
    timetable.rollback();
    if (evaluate(instance, after).breaches.length > 0) return [];
    const riskBefore = cached(risks, gaps.map((gap) => gap.shift.index).join(), () => riskOf(plan, gaps));
    return [{ slot: { ...slot, risk: riskOf(after, gaps), riskBefore }, plan: after }];
  }
  const fits = fitsOf(timetable, job, budget);
  const soonest = fits.toSorted((a, b) => a.start - b.start).slice(0, 1);
  const found = [...new Set([...fits.slice(0, MOST_SLOTS), ...soonest])].flatMap(described);
  found.sort((a, b) => (Math.abs(a.slot.cost - b.slot.cost) > 1e-6 ? a.slot.cost - b.slot.cost : 0));
  const slots = { job: name, value, options: found.map(({ slot }) => slot), taken: take };
  if (found.length === 0) {
    const why = whyLeftOut(instance, set, plan, job, Budget.ofSeconds(REASONS_SECONDS));
    return { ...emptyAnswer(project, `${name} fits no gap of this plan. ${why}`), slots, warnings };
  }
  const chosen = found.at((take ?? 1) - 1) ?? refuse('take', `There are only ${formatCount(found.length, 'slot')}.`, 'Choose one of them.');
  const told = describeOwnPlan(instance, set, chosen.plan, leftOut(instance, set, chosen.plan));
  const asOf = now === undefined ? undefined : new Zone(project.settings.timeZone).iso(now);
  const replanning =
    take === undefined ? undefined : { moves: 1, curve: [], ...changesBetween(instance, question, before, chosen.plan, told) };
  return { ...emptyAnswer(project), ...verdict(guaranteeIn(told), Infinity), plans: [{ ...told, asOf }], slots, replanning, warnings };
}
