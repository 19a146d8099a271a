/** The app's own scheduler, on tables that are built in code. */
import type { Answer } from '../../model/answer.ts';
import { describeFault } from '../../model/faults.ts';
import { expectWithinLimits } from '../../model/limits.ts';
import { SCENARIO_GOALS, type ScenarioGoal } from '../../model/outlook.ts';
import type { Project } from '../../model/project.ts';
import type { Question } from '../../model/questions.ts';
import { sheetOf } from '../../model/sheets.ts';
import { TABLE_NAMES, type TableName } from '../../model/tables.ts';
import { requireProbabilities } from '../../model/validate/happenings.ts';
import { validProject } from '../../model/validate/project.ts';
import { ask } from '../ask.ts';
import { budgetOf, demand, demandPlans, type Limits } from './model.ts';

/** A list of rows for each table, with the columns and spellings of a project's files. */
export type Tables = Readonly<Partial<Record<TableName, readonly Readonly<Record<string, string | number | undefined>>[]>>>;

/** Each means what the command of its name does. */
export type ProjectQuestion =
  | { readonly kind: 'plan' }
  | { readonly kind: 'caution' }
  | { readonly kind: 'sensors'; readonly plans?: number }
  | { readonly kind: 'scenarios'; readonly goal: ScenarioGoal };

function requestFor(question: ProjectQuestion, project: Project): Question {
  switch (question.kind) {
    case 'sensors':
      if (question.plans !== undefined) demandPlans(question.plans);
      return { kind: 'sensors', options: { plans: question.plans === Infinity ? undefined : question.plans } };
    case 'scenarios':
      demand(SCENARIO_GOALS.includes(question.goal), `goal must be one of ${SCENARIO_GOALS.join(', ')}.`);
      if (question.goal === 'average') requireProbabilities(project);
      return { kind: 'scenarios', goal: question.goal };
    default:
      demand(['plan', 'caution'].includes(question.kind), 'kind must be plan, caution, sensors or scenarios.');
      return { kind: question.kind };
  }
}

export interface AnswerOptions extends Limits {
  /** Where required jobs cannot all fit, place as many as possible and answer `short`, as `plan` always does. */
  readonly allowShort?: boolean;
}

/** Throws an InputError that lists every fault of the tables. */
export async function answer(tables: Tables, question: ProjectQuestion, options: AnswerOptions = {}): Promise<Answer> {
  for (const name of Object.keys(tables)) demand((TABLE_NAMES as string[]).includes(name), `There is no table called ${name}.`);
  const budget = budgetOf(options);
  const sheets = Object.fromEntries(Object.entries(tables).map(([name, rows = []]) => [name, sheetOf(rows)]));
  expectWithinLimits(sheets);
  const { project, warnings } = validProject(sheets);
  const limits = { budget, seed: options.seed, allowShort: options.allowShort };
  const found = await ask(project, requestFor(question, project), limits);
  return { ...found, warnings: [...warnings.map(describeFault), ...found.warnings] };
}
