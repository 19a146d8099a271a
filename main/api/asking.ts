import { todayOf } from '../../model/adjustments.ts';
import type { Answer } from '../../model/answer.ts';
import type { Plan } from '../../model/plan.ts';
import { describeFault } from '../../model/faults.ts';
import { formatList } from '../../model/format.ts';
import { requireLogs } from '../../model/logs/offer.ts';
import { withCourseOf, writtenPlanOf } from '../../model/plan-identity.ts';
import type { Assignment, Project } from '../../model/project.ts';
import { assignmentOf, type Question } from '../../model/questions.ts';
import { cellOf, type Sheet, type Sheets } from '../../model/sheets.ts';
import type { Topic } from '../../model/stored.ts';
import type { Course } from '../../model/today/facts.ts';
import { withStandbyOf } from '../../model/today/standby.ts';
import { instantCalledNow, jobCalled, requireProbabilities, scenarioNamed } from '../../model/validate/happenings.ts';
import { validPlanFile, type WrittenPlan } from '../../model/validate/plan-file.ts';
import { validProject } from '../../model/validate/project.ts';
import { validObservations } from '../../model/validate/readings.ts';
import { readSettings } from '../../model/validate/settings.ts';
import { instantOf, MINUTES_PER_DAY, Zone } from '../../model/zone.ts';
import type { Store } from '../../db/store.ts';
import type { RunRequest } from '../runs/messages.ts';
import { type Run, startRun } from '../runs/run.ts';
import { requestFor } from './questions/index.ts';
import { planInUse } from './working-week.ts';
import type { Followed, Asked } from './asked.ts';

export interface Inquiry extends Pick<RunRequest, 'seed' | 'iterations' | 'allowShort'> {
  readonly sheets: Sheets;
  readonly asked: Asked;
  /** The project's file, if it has one: it holds the plan to build on, and those that the sensors' guarantee rests on. */
  readonly store?: Store;
  /** Said before the answer's own warnings. */
  readonly notices?: readonly string[];
}

/**
 * Tables with no dates are for today, unless the question is about a plan that is known only by the dates in it: then they are for
 * that plan's day. In milliseconds since 1970.
 */
function dayAskedAbout({ asked, sheets }: Inquiry): number | undefined {
  const plan = 'plan' in asked ? asked.plan : undefined;
  if (!plan) return undefined;
  if ('shifts' in plan) return plan.shifts.some(({ id }) => id === undefined) ? todayOf(plan) : undefined;
  const cells = ['shift_start', 'date', 'start'].flatMap((column) => plan.rows.map((row) => cellOf(plan, row, column)));
  const first = cells
    .flatMap((cell) => /^\d{4}-\d\d-\d\d/.exec(cell.trim()) ?? [])
    .sort()
    .at(0);
  const midnight = Date.parse(first ?? '') / 60_000;
  if (Number.isNaN(midnight)) return undefined;
  return 60_000 * new Zone(readSettings(sheets.settings, { faults: [], warnings: [] }).timeZone).instantAt(midnight + MINUTES_PER_DAY / 2);
}

function keptPlanIn(plan: Plan, project: Project, tell: (notice: string) => void): WrittenPlan {
  const { written, gone } = writtenPlanOf(plan, project);
  if (gone.length > 0)
    tell(`${formatList(gone, 'and', 5)} ${gone.length > 1 ? 'are' : 'is'} passed over: the job or its shift is no longer in your tables.`);
  return written;
}

/** A plan that was mended during the day holds only from then on. */
function courseOf({ plan, label, now }: Followed, project: Project, tell: (notice: string) => void): Course {
  const gone: string[] = [];
  const isKept = plan && 'shifts' in plan;
  const written = isKept ? keptPlanIn(plan, project, tell) : validPlanFile(plan as Sheet, project, label, (row) => gone.push(String(row)));
  if (gone.length > 0)
    tell(
      `The job, worker or shift of the old plan’s ${gone.length > 1 ? 'rows' : 'row'} ${formatList(gone)} is not in the tables, so it is passed over.`,
    );
  const asOf = isKept && plan.asOf !== undefined ? instantOf(plan.asOf) : undefined;
  return { plan: written, now: now === undefined ? asOf : instantCalledNow(project, now) };
}

function withPlanInUse(inquiry: Inquiry): Inquiry {
  const { asked, store } = inquiry;
  const lacksPlan = (asked.kind === 'replan' || asked.kind === 'slots') && !asked.plan;
  return lacksPlan ? { ...inquiry, asked: { ...asked, plan: planInUse(store).answer.plans[0] } } : inquiry;
}

function questionFor({ asked, store, iterations }: Inquiry, project: Project, tell: (notice: string) => void): Question {
  const kept = (topic: Topic): Assignment[] => store?.answers.latest(topic)?.answer.plans.map((plan) => assignmentOf(plan, project)) ?? [];
  // A run that must repeat exactly cannot build on the one before it.
  const inHand = (): Assignment[] => (iterations === undefined ? kept('plan') : []);
  if (asked.kind === 'plan' ? asked.fromLogs : asked.kind === 'sensors' && asked.options?.fromLogs) requireLogs(project);
  if (asked.kind === 'sensors' || asked.kind === 'caution') return { ...asked, prepared: inHand() };
  if (asked.kind === 'scenarios' && asked.goal === 'average') requireProbabilities(project);
  if (asked.kind === 'scenarios') return asked;
  if (asked.kind === 'threats') {
    const { plan, label } = asked;
    return { kind: 'threats', plan: 'shifts' in plan ? keptPlanIn(plan, project, tell) : validPlanFile(plan, project, label) };
  }
  if (asked.kind === 'slots')
    return { kind: 'slots', ...courseOf(asked, project, tell), job: jobCalled(project, asked.job), take: asked.take };
  if (asked.kind === 'replan') {
    const { scenario, moves, aim, days, follow } = asked;
    const prepared = aim === 'fewest' ? store?.answers.latest('fallbacks')?.answer : undefined;
    return {
      kind: 'replan',
      ...courseOf(asked, project, tell),
      ...{ moves, aim, days, follow },
      scenario: scenario === undefined ? undefined : scenarioNamed(project, scenario),
      fallbacks: prepared?.plans.map((plan, at) => ({
        name: prepared.fallbacks?.plans[at].label ?? '',
        plan: assignmentOf(plan, project),
      })),
    };
  }
  if (asked.kind !== 'plan' && asked.kind !== 'check') {
    return requestFor(asked.kind, asked.options, {
      project,
      store,
      inHand,
      tell,
      readings: asked.readings,
      plan:
        asked.plan && ('shifts' in asked.plan ? keptPlanIn(asked.plan, project, tell) : validPlanFile(asked.plan, project, asked.label)),
    });
  }
  const readings = asked.readings && validObservations(asked.readings, project, tell);
  if (asked.kind === 'check') return { kind: 'check', plan: validPlanFile(asked.plan, project, asked.label), readings };
  return { kind: 'plan', readings, fromLogs: asked.fromLogs, prepared: readings ? kept('sensors') : inHand() };
}

export interface Prepared extends Pick<RunRequest, 'project' | 'question'> {
  /** Adds what was found on the way to an answer's warnings. */
  readonly warned: (answer: Answer) => Answer;
}

/** The solver's question for a planner's: the same for the screens, the command line and the library. Throws an InputError with every fault. */
export function prepare(given: Inquiry): Prepared {
  const inquiry = withPlanInUse(given);
  const { asked, sheets } = inquiry;
  const notices = [...(inquiry.notices ?? [])];
  const { project: stated, warnings } = validProject(sheets, dayAskedAbout(inquiry));
  const project =
    (asked.kind === 'stress' || asked.kind === 'threats') && asked.plan && 'shifts' in asked.plan
      ? withCourseOf(asked.plan, stated)
      : stated;
  const inUse = asked.kind === 'replan' || asked.kind === 'slots' ? inquiry.store?.answers.latest('plan')?.answer : undefined;
  const warned = (answer: Answer): Answer =>
    withStandbyOf(inUse, { ...answer, warnings: [...notices, ...warnings.map(describeFault), ...answer.warnings] });
  return { project, question: questionFor(inquiry, project, (notice) => notices.push(notice)), warned };
}

export function inquire(inquiry: Inquiry & Pick<RunRequest, 'deadline'>, onProgress: (answer: Answer) => void): Run {
  const { project, question, warned } = prepare(inquiry);
  const { deadline, seed, iterations, allowShort } = inquiry;
  const run = startRun({ project, question, deadline, seed, iterations, allowShort }, (answer) => onProgress(warned(answer)));
  return { done: run.done.then(warned), stop: () => run.stop() };
}
