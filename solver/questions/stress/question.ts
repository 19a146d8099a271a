import type { Answer } from '../../../model/answer.ts';
import { formatCount } from '../../../model/format.ts';
import type { QuestionOf } from '../../../model/questions.ts';
import { type Stress, USUAL_DAYS, USUAL_OFF_BY } from '../../../model/stress/types.ts';
import type { SolveContext } from '../context.ts';
import { evaluate } from '../../schedule/evaluate.ts';
import { askCheck } from '../plan/check.ts';
import type { Instance } from '../../schedule/instance.ts';
import { jobsIn } from '../../schedule/candidate.ts';
import { describeReplay } from './describe.ts';
import { durationsFrom, hasHistory } from './distributions.ts';
import { nearbyEstimates } from './hiro.ts';
import { replay } from './replay.ts';
import { worstDay } from './worst-day.ts';
import { itinerariesOf } from './itinerary.ts';

const NO_HISTORY = new Map<string, number[]>();
const NO_TRIP = 'This plan has a trip with no known time, so it cannot be replayed. Add the trip under Travel.';

function quietWarnings(
  { overruns, spreadMinutes, extra, project, rules }: Instance,
  planned: readonly number[],
  fromHistory: number,
): string[] {
  if (planned.length === 0) return ['The plan has no jobs, so nothing can go wrong.'];
  const ranged = planned.some((job) => extra[job] > 0);
  if (!ranged && fromHistory === 0) {
    const values = planned.some((job) => project.jobs[job].minValue < project.jobs[job].value);
    const others = rules.includes('slowTrips') || rules.includes('loads');
    const so = others ? 'no duration varies' : values ? 'only values vary' : 'every replayed day is the same';
    return [`No planned job has history or a max_duration, so ${so}.`];
  }
  return ranged && overruns === 0 && spreadMinutes === undefined
    ? ['overruns_per_shift is 0, so the worst day has no overruns. The replay does.']
    : [];
}

/** What breaks a plan, and how often? A plan that is not valid has no guarantee, and is tested all the same. */
export function askStress(context: SolveContext, question: QuestionOf<'stress'>): Answer {
  const { instance, budget, random, report } = context;
  const { plan: given, days = USUAL_DAYS, from = 'history', offBy = USUAL_OFF_BY, method = 'balanced' } = question;
  const { project } = instance;
  const { plan } = evaluate(instance, given);
  const written = plan.map((jobs) => jobs.map((job) => ({ job, start: plan.waits?.get(job) ?? -Infinity })));
  const checked = askCheck(context, { kind: 'check', plan: written });
  if (!Number.isFinite(itinerariesOf(instance, plan).fixedCost)) return { ...checked, warnings: [...checked.warnings, NO_TRIP] };

  const planned = jobsIn(instance, plan);
  const fromHistory = from === 'history' ? planned.filter((job) => hasHistory(project, project.jobs[job])).length : 0;
  const warnings = [...checked.warnings, ...quietWarnings(instance, planned, fromHistory)];
  const answerWith = (stress: Stress): Answer => ({ ...checked, stress, warnings });
  const first = { worstDay: worstDay(instance, plan) };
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
