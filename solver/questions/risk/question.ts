import { type Answer, emptyAnswer } from '../../../model/answer.ts';
import type { LeftJob } from '../../../model/plan.ts';
import { formatCount, formatDay, formatList } from '../../../model/format.ts';
import { ENOUGH_CASES } from '../../../model/history/kinds.ts';
import { nameKey } from '../../../model/names.ts';
import type { Project } from '../../../model/project.ts';
import type { QuestionOf } from '../../../model/questions.ts';
import { formatChance } from '../../../model/risk/chances.ts';
import type { SolveContext } from '../context.ts';
import { Budget } from '../../core/budget.ts';
import { sum } from '../../core/numbers.ts';
import { closingSeconds, emptyTableWarnings, REASONS_SECONDS } from '../plan/question.ts';
import { describeOwnPlan, guaranteeIn } from '../report/describe.ts';
import { leftOut } from '../report/reasons.ts';
import { verdict, markShort } from '../report/verdict.ts';
import { Instance } from '../../schedule/instance.ts';
import { describeChances } from '../stress/describe.ts';
import { hasHistory } from '../stress/distributions.ts';
import { dropsOf } from '../project-drops.ts';
import { type Found, RiskSearch } from './guards.ts';
import { marginOf } from './margin.ts';
import { firmOutcome, type Outcome, standbyOutcome } from './outcome.ts';

const FEW_CASES = 10;
/** With standby jobs, the plan without them is only the start of the search. */
const FIRM_SHARE = 0.3;
const MARGIN_SECONDS = 1;
const MARGIN_SHARE = 0.06;
const TOO_MANY = 'There are too many ways to fill a shift to list them, so the search was used.';
const NOT_BY_SHIFT = 'Some rules look across shifts, so shifts cannot be listed one by one, and the search was used.';
const SUNK =
  'Work that has already started takes the risk past what you allow. It cannot be undone, so the rest of the plan is not charged for it.';
const UNCHECKED = 'The search was stopped before its risk was checked on history that it had not used, so the true risk may be higher.';

/** The usual reasons know nothing of risk: a job that would fit may not be safe, and a higher overtime limit is not the remedy that they take it for. */
function inTermsOfRisk(job: LeftJob): LeftJob {
  if (job.reason === 'hours') return job;
  return {
    ...job,
    message: job.message.replace(/ It fits if .* rises by [^.]*\.$/, '').replace(/^It would fit/, 'If nothing overran, it would fit'),
  };
}

function onStandby(job: LeftJob, standby: Outcome['standby']): LeftJob | undefined {
  const own = standby?.find(({ name }) => name === job.name);
  const message =
    own && `It is on standby for ${formatDay(own.shifts[0].start)}, and is called on ${formatChance(own.chance)} of such days.`;
  return message === undefined ? undefined : { ...job, reason: 'unplaced', message, offer: undefined };
}

function thinHistoryWarnings({ jobs, history }: Project): string[] {
  const thin = new Map(
    jobs.flatMap(({ kind = '' }) => ((history.get(nameKey(kind))?.length ?? FEW_CASES) < FEW_CASES ? [[nameKey(kind), kind]] : [])),
  );
  const cases = sum(history.values(), ({ length }) => length);
  // With enough cases of other kinds there is a spread to borrow.
  if (thin.size === 0 || cases >= ENOUGH_CASES) return [];
  return [
    `History has fewer than ${FEW_CASES} cases of ${formatList([...thin.values()])}, and few to borrow from, so the risk is a rough guess.`,
  ];
}

function historyWarnings(project: Project): string[] {
  const without = project.jobs.filter((job) => !hasHistory(project, job));
  if (without.length === 0) return [];
  if (without.length === project.jobs.length) {
    const ranged = without.some((job) => job.maxDuration > job.duration);
    const so = ranged
      ? 'durations are drawn from your ranges, and the risk is only as good as those'
      : 'with no max_duration either, nothing overruns';
    return [`No job has a kind that history lists, so ${so}. Fill in History, and give each job its kind.`];
  }
  const drawn = without.length === 1 ? 'is drawn from its range' : 'are drawn from their ranges';
  return [
    `${formatCount(without.length, 'job has', 'jobs have')} no history, and ${drawn}: ${formatList(
      without.map((job) => job.name),
      'and',
      4,
    )}.`,
  ];
}

/** The plan with the best expected value among those whose shifts break a limit no more often than `level`. */
export function askRisk(
  { instance: given, budget, random, report }: SolveContext,
  { level, method: wanted, holdOut, standby: mostStandby = 0 }: QuestionOf<'risk'>,
): Answer {
  const project = { ...given.project, settings: { ...given.project.settings, overrunsPerShift: 0, overrunMinutes: undefined } };
  const instance = new Instance(project, { travel: given.travel });
  const set = dropsOf(project);
  const warnings = [...emptyTableWarnings(instance), ...historyWarnings(project), ...thinHistoryWarnings(project)];
  const sampled = project.jobs.some((job) => hasHistory(project, job));
  const whyNot = `There it would take the risk past ${formatChance(level)}, or cost more than it adds.`;

  function answerWith(outcome: Outcome, reasons?: Budget, margin?: number): Answer {
    const { plan: assignment, standby, risk, expected, method, fitted, trials, heldOut, days } = outcome;
    const left = leftOut(instance, set, assignment, reasons, whyNot).map((job) => onStandby(job, standby) ?? inTermsOfRisk(job));
    const plan = describeOwnPlan(instance, set, assignment, left);
    const shifts = describeChances(instance, assignment, outcome.shifts);
    return markShort({
      ...emptyAnswer(project),
      ...verdict(guaranteeIn(plan), Infinity),
      plans: [plan],
      warnings: [
        ...warnings,
        ...(wanted === 'listing' && method !== wanted ? [instance.coupled ? NOT_BY_SHIFT : TOO_MANY] : []),
        ...(risk > level + 1e-9 && instance.underWay.includes(1) ? [SUNK] : []),
        ...(sampled && !trials && !heldOut ? [UNCHECKED] : []),
      ],
      risk: Number(risk.toFixed(8)),
      expected,
      standby,
      chances: {
        method,
        fitted,
        trials,
        heldOut,
        level,
        margin,
        days,
        overtimeMinutes: sum(shifts, (shift) => shift.overtimeMinutes),
        shifts,
      },
    });
  }

  const closing = budget.reserving(closingSeconds(instance));
  const searching = closing.reserving(sampled ? Math.min(MARGIN_SECONDS, MARGIN_SHARE * closing.secondsLeft()) : 0);
  const firm = searching.share(mostStandby > 0 ? FIRM_SHARE : 1);
  const tell = (better: Found): void => report(() => answerWith(firmOutcome(instance, better)));
  const search = new RiskSearch(instance, level, wanted ?? 'listing', random, firm, tell);
  const found = !sampled ? search.unguarded(firm) : holdOut ? search.heldOut(firm) : search.crossChecked(firm);
  const outcome = mostStandby > 0 ? standbyOutcome(instance, found, level, mostStandby, random, searching) : firmOutcome(instance, found);
  const margin = sampled ? marginOf(instance, outcome.riskUnder, random, closing) : undefined;
  // Half as many cases stand behind a held-out estimate.
  return answerWith(outcome, Budget.ofSeconds(REASONS_SECONDS), margin && margin * (holdOut ? Math.SQRT2 : 1));
}
