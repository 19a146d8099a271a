import type { Answer } from '../../../model/answer.ts';
import { formatCount } from '../../../model/format.ts';
import type { Assignment } from '../../../model/project.ts';
import type { QuestionOf } from '../../../model/questions.ts';
import { type Stress, USUAL_DAYS, USUAL_OFF_BY } from '../../../model/stress/types.ts';
import type { SolveContext } from '../context.ts';
import { askCheck } from '../plan/check.ts';
import type { Instance } from '../../schedule/instance.ts';
import { itineraryOf } from './days.ts';
import { describeReplay } from './describe.ts';
import { durationsFrom, hasHistory } from './distributions.ts';
import { nearbyEstimates } from './hiro.ts';
import { replay } from './replay.ts';
import { worstDay } from './worst-day.ts';

const NO_HISTORY = new Map<string, number[]>();
const NO_TRIP = 'This plan has a trip with no known time, so it cannot be replayed. Add the trip under Travel.';

function quietWarnings({ overruns, spreadMinutes, extra, project }: Instance, planned: readonly number[], fromHistory: number): string[] {
  if (planned.length === 0) return ['The plan has no jobs, so nothing can go wrong.'];
  const ranged = planned.some((job) => extra[job] > 0);
  if (!ranged && fromHistory === 0) {
    const values = planned.some((job) => project.jobs[job].minValue < project.jobs[job].value);
    return [`No planned job has history or a max_duration, so ${values ? 'only values vary' : 'every replayed day is the same'}.`];
  }
  return ranged && overruns === 0 && spreadMinutes === undefined
    ? ['overruns_per_shift is 0, so the worst day has no overruns. The replay does.']
    : [];
}

const isTimed = (instance: Instance, plan: Assignment): boolean =>
  instance.shifts.every(
    (shift) => plan[shift.index].length === 0 || Number.isFinite(itineraryOf(instance, shift, plan[shift.index]).fixedCost),
  );

/** What breaks a plan, and how often? A plan that is not valid has no guarantee, and is tested all the same. */
export function askStress(context: SolveContext, question: QuestionOf<'stress'>): Answer {
  const { instance, budget, random, report } = context;
  const { plan, days = USUAL_DAYS, from = 'history', offBy = USUAL_OFF_BY, method = 'balanced' } = question;
  const { project } = instance;
  const checked = askCheck(context, { kind: 'check', plan: plan.map((jobs) => jobs.map((job) => ({ job, start: 0 }))) });
  if (!isTimed(instance, plan)) return { ...checked, warnings: [...checked.warnings, NO_TRIP] };

  const fromHistory = from === 'history' ? plan.flat().filter((job) => hasHistory(project, project.jobs[job])).length : 0;
  const warnings = [...checked.warnings, ...quietWarnings(instance, plan.flat(), fromHistory)];
  const answerWith = (stress: Stress): Answer => ({ ...checked, stress, warnings });
  const first = { worstDay: worstDay(instance, plan, checked.value !== null) };
  report(() => answerWith(first));

  const durations = durationsFrom(project, from === 'history' ? project.history : NO_HISTORY);
  const replayed = replay(instance, plan, {
    days,
    durations,
    seed: random.below(2 ** 24),
    blame: true,
    budget: budget.share(offBy > 0 ? 0.75 : 1),
  });
  const second = { ...first, replay: describeReplay(instance, plan, replayed, checked.value, fromHistory) };
  if (replayed.values.length < days) warnings.push(`There was time to replay only ${formatCount(replayed.values.length, 'day')}.`);
  if (offBy === 0) return answerWith(second);
  report(() => answerWith(second));

  const nearby = nearbyEstimates(instance, plan, offBy, method, budget);
  if (nearby.hurried) warnings.push('The search for nearby estimates was cut short, so worse ones may exist.');
  return answerWith({ ...second, nearby });
}
