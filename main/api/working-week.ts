/** The plan in use through the week: the same for the screens and the command line. */
import type { AnswerChange } from '../../db/answer-store.ts';
import { planPrintOf } from '../../db/fingerprint.ts';
import type { Store } from '../../db/store.ts';
import { todayOf } from '../../model/adjustments.ts';
import type { Answer } from '../../model/answer.ts';
import type { Plan } from '../../model/plan.ts';
import { refuse } from '../../model/faults.ts';
import type { TodayOptions } from '../../model/fallbacks/types.ts';
import { formatDay } from '../../model/format.ts';
import { nameKey } from '../../model/names.ts';
import { type Rolled, rollOn } from '../../model/next-week/rolling.ts';
import { writtenPlanOf } from '../../model/plan-identity.ts';
import type { ScenarioChange } from '../../model/project.ts';
import type { Sheets } from '../../model/sheets.ts';
import { applyEdit, type Edit } from '../../model/editing/edits.ts';
import type { StoredAnswer } from '../../model/stored.ts';
import { cameTrue } from '../../model/today/recording.ts';
import { scenarioNamed } from '../../model/validate/happenings.ts';
import { validProject } from '../../model/validate/project.ts';
import type { Asked } from './asked.ts';

export function planInUse(store: Store | undefined): StoredAnswer {
  const stored = store?.answers.latest('plan');
  const remedy = store ? 'Make one on the Plan screen first.' : 'Name a plan file after the project.';
  return stored?.answer.plans.length ? stored : refuse('plan', 'There is no plan to start from.', remedy);
}

const isUntouched = ({ asOf, shifts }: Plan): boolean =>
  asOf === undefined && shifts.every(({ jobs }) => jobs.every(({ begun }) => !begun));

/** The newest plan that was made before anything had happened, with the risk that was promised for it, if one was. */
export function promisedPlan(store: Store | undefined): Answer {
  const inUse = planInUse(store);
  const earlier = store?.answers.keptPlans().filter(({ id }) => id <= inUse.id) ?? [];
  const found = earlier.find(({ id }) => store?.answers.byId(id)?.answer.plans.some(isUntouched));
  const { answer } = (found && store?.answers.byId(found.id)) ?? inUse;
  const byRisk = store?.answers.latest('risk')?.answer;
  return byRisk && planPrintOf(byRisk.plans.at(0)) === planPrintOf(answer.plans[0]) ? { ...answer, risk: byRisk.risk } : answer;
}

/** A plan with a name is kept, so the review can still compare with it after many mends. */
function namingFirstPlan(store: Store): AnswerChange[] {
  const stored = store.answers.latest('plan');
  const plan = stored?.answer.plans.at(0);
  const first = plan?.shifts.map(({ start }) => start).sort()[0];
  return stored && plan && first && stored.name === undefined && isUntouched(plan)
    ? [{ rename: stored.id, name: `As planned, from ${formatDay(first)}` }]
    : [];
}

/** Makes a mended plan the plan. `sheets` are the tables after any edits that go with it. */
export function usingMend(store: Store, mend: Answer, sheets: Sheets): AnswerChange[] {
  return [
    ...namingFirstPlan(store),
    {
      add: {
        topic: 'plan',
        answer: { ...mend, kind: 'plan', replanning: undefined, slots: undefined },
        sheets,
      },
    },
  ];
}

/** The scenario that a fallback is kept for, where it is kept for just one. */
export function dayServedBy(sheets: Sheets, { fallbacks, plans }: Answer, plan: number): TodayOptions {
  const served = fallbacks?.days.filter(({ use }) => use === plan) ?? [];
  if (fallbacks?.against !== 'scenarios' || served.length !== 1) return {};
  return { scenario: validProject(sheets, todayOf(plans[plan])).project.scenarios.find(({ name }) => name === served[0].name)?.name };
}

/** The edits that put a day on record, and a warning of what cannot be. */
export function dayOnRecord(
  sheets: Sheets,
  plan: Plan,
  { scenario, absent = [], long = [] }: TodayOptions,
): { edits: Edit[]; warnings: string[] } {
  const { project } = validProject(sheets, todayOf(plan));
  const among = (names: readonly string[], name: string): boolean => names.some((other) => nameKey(other) === nameKey(name));
  const changes: ScenarioChange[] = [
    ...(scenario === undefined ? [] : project.scenarios[scenarioNamed(project, scenario)].changes),
    ...project.shifts.flatMap(({ worker }, shift) =>
      among(absent, project.workers[worker].name) ? { change: 'absent' as const, shift } : [],
    ),
  ];
  const longest = project.jobs.flatMap(({ name, maxDuration }, job) => (among(long, name) ? { job, to: maxDuration } : []));
  const sure = { ...project, jobs: project.jobs.map((job) => (among(long, job.name) ? { ...job, duration: job.maxDuration } : job)) };
  const { edits, unwritten } = cameTrue(
    sheets,
    sure,
    [...changes, ...longest.map((job) => ({ change: 'duration' as const, ...job }))],
    scenario ?? 'Absent',
  );
  const warnings = unwritten.map(
    (job) => `${job} is one day of a repeating job, so its new figure is not in your tables. A later change goes by the usual one.`,
  );
  return { edits, warnings };
}

/** The same for an answer of `replan`, whose scenario has come true and goes into the tables. */
export function adoptingMend(store: Store, mend: Answer, sheets: Sheets): { edits: Edit[]; changes: AnswerChange[] } {
  const { edits, warnings } = dayOnRecord(store.sheets, mend.plans[0], { scenario: mend.replanning?.scenario });
  return { edits, changes: usingMend(store, { ...mend, warnings: [...mend.warnings, ...warnings] }, edits.reduce(applyEdit, sheets)) };
}

export function rolledOn(store: Store | undefined, sheets: Sheets): Rolled {
  const [inUse] = planInUse(store).answer.plans;
  const { project } = validProject(sheets, todayOf(inUse));
  return rollOn(sheets, project, writtenPlanOf(inUse, project).written, writtenPlanOf(promisedPlan(store).plans[0], project).written);
}

/** Where nothing repeats, nobody has a worker or a time to keep. */
export function askedOfNextWeek({ plan }: Rolled): Asked {
  return plan.rows.length > 0 ? { kind: 'replan', plan, aim: 'steady' } : { kind: 'plan' };
}

export function usingNextWeek(store: Store, answer: Answer, { sheets }: Rolled): AnswerChange[] {
  const stored = store.answers.latest('plan');
  const first = stored?.answer.plans
    .at(0)
    ?.shifts.map(({ start }) => start)
    .sort()[0];
  const naming = stored && first && stored.name === undefined ? [{ rename: stored.id, name: `The week from ${formatDay(first)}` }] : [];
  return [...naming, { add: { topic: 'plan', answer: { ...answer, kind: 'plan', replanning: undefined }, sheets } }];
}
