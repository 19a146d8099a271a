/** Puts a caller's question into the form in which the screens and the command line ask it. */
import { z } from 'zod';
import type { Asked } from '../main/api/asked.ts';
import { INPUTS } from '../main/api/inputs.ts';
import type { Plan } from '../model/plan.ts';
import { SCENARIO_GOALS, SCENARIO_METHODS } from '../model/outlook.ts';
import { SENSOR_METHODS, type SensorOptions } from '../model/sensing.ts';
import { type Sheet, sheetOf } from '../model/sheets.ts';
import { demand, demandPlans } from './model.ts';
import type { AboutPlan, ProjectQuestion } from './project-question.ts';

/** Those that are one run of the solver. */
type SingleQuestion = Exclude<ProjectQuestion, { kind: 'review' | 'next-week' }>;

const KINDS =
  'plan, caution, scenarios, sensors, risk, fallbacks, book, staffing, priorities, roads, check, threats, stress, replan, mend, slots, review or next-week';

/** Checks options by the schema of what the window may send under `field`. */
function checked<Options>(field: string, options: Options): Options {
  const { error } = INPUTS.start.safeParse({ topic: 'plan', seconds: 1, [field]: options });
  demand(!error, error ? z.prettifyError(error) : '');
  return options;
}

function demandOneOf(name: string, given: string, choices: readonly string[]): void {
  demand(choices.includes(given), `${name} must be one of ${choices.join(', ')}.`);
}

function planIn({ plan }: AboutPlan): Sheet | Plan {
  demand(
    Array.isArray(plan) || Object.hasOwn(Object(plan) as object, 'shifts'),
    'plan must be a plan of an earlier answer, or a list of rows.',
  );
  return 'shifts' in plan ? plan : sheetOf(plan);
}

export function planFileIn(question: AboutPlan): Sheet {
  const plan = planIn(question);
  if (!('shifts' in plan)) return plan;
  const rows = plan.shifts.flatMap(({ worker, start, jobs }) => jobs.map((job) => [worker, job.name, job.start, start]));
  return { columns: ['worker', 'job', 'start', 'shift_start'], rows };
}

function sensorOptions({ plans, average, fromLogs, curve, method }: SensorOptions): SensorOptions {
  if (plans !== undefined) demandPlans(plans);
  if (method !== undefined) demandOneOf('method', method, SENSOR_METHODS);
  const few = plans !== undefined && plans !== Infinity;
  demand(!fromLogs || !(few || average || method), 'fromLogs does not go with plans, average or method.');
  demand(!method || !(few || average || curve), 'method does not go with plans, average or curve.');
  return { plans: few ? plans : undefined, average, fromLogs, curve, method };
}

export function askedOf(question: SingleQuestion): Asked {
  const readings = 'readings' in question && question.readings ? sheetOf(question.readings) : undefined;
  switch (question.kind) {
    case 'plan':
      return { kind: 'plan', readings, fromLogs: question.fromLogs };
    case 'caution':
      return { kind: 'caution' };
    case 'scenarios':
      demandOneOf('goal', question.goal, SCENARIO_GOALS);
      if (question.method !== undefined) demandOneOf('method', question.method, SCENARIO_METHODS);
      return question;
    case 'sensors':
      return { kind: 'sensors', options: sensorOptions(question) };
    case 'risk':
      return { kind: 'risk', options: checked('risk', question) };
    case 'fallbacks': {
      const { today, prepared } = checked('fallbacks', question);
      const told = today || readings ? { ...today, values: readings } : undefined;
      return { kind: 'fallbacks', options: { ...question, today: told, prepared: prepared && sheetOf(prepared) } };
    }
    case 'book':
      return { kind: 'booking', options: checked('booking', question) };
    case 'staffing':
      return { kind: 'staffing', options: checked('staffing', question), readings };
    case 'priorities': {
      const { plans, newPlans, by, tolerance, questionnaire, method, preferred, answers } = question;
      checked('priorities', { plans, newPlans, by, tolerance, questionnaire, method, preferred });
      return { kind: 'priorities', options: question, readings: answers && sheetOf(answers) };
    }
    case 'roads':
      return { kind: 'roads', options: checked('roads', question) };
    case 'check':
      return { kind: 'check', plan: planFileIn(question), label: question.label, readings };
    case 'threats':
      return { ...question, plan: planIn(question) };
    case 'stress':
      return { kind: 'stress', options: checked('stress', question), plan: planIn(question), label: question.label };
    case 'replan':
      return { ...checked('replan', question), plan: planIn(question) };
    case 'mend': {
      const { now = new Date().toISOString(), days = 'today', label } = checked('replan', question);
      return { kind: 'replan', aim: 'fewest', now, days, label, plan: planIn(question) };
    }
    case 'slots':
      demand(typeof question.job === 'string', 'job must be the name of a job.');
      demand(question.take === undefined || (Number.isInteger(question.take) && question.take >= 1), 'take must be a whole number from 1.');
      return { ...question, plan: planIn(question) };
    default:
      throw new RangeError(`kind must be ${KINDS}.`);
  }
}
