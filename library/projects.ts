/** The app's own questions, on tables that are built in code. */
import { prepare } from '../main/api/asking.ts';
import type { Asked } from '../main/api/asked.ts';
import { askedOfNextWeek } from '../main/api/working-week.ts';
import { todayOf } from '../model/adjustments.ts';
import type { Answer } from '../model/answer.ts';
import { expectWithinLimits } from '../model/limits.ts';
import { rollOn } from '../model/next-week/rolling.ts';
import { type Review, reviewOf } from '../model/review/review.ts';
import { isBlank, type Sheet, sheetOf, type Sheets } from '../model/sheets.ts';
import { TABLE_NAMES, type TableName } from '../model/tables.ts';
import { validPlanFile } from '../model/validate/plan-file.ts';
import { validProject } from '../model/validate/project.ts';
import { ask } from '../solver/ask.ts';
import { askedOf, planFileIn } from './asked.ts';
import { budgetOf, demand, type Limits } from './model.ts';
import type { ProjectQuestion, Rows } from './project-question.ts';

/** A list of rows for each table. */
export type Tables = Readonly<Partial<Record<TableName, Rows>>>;

export interface AnswerOptions extends Limits {
  /** Where required jobs cannot all fit, place as many as possible and answer `short`, as `plan` always does. */
  readonly allowShort?: boolean;
}

export interface ProjectAnswer extends Answer {
  /** For `review`. The rest of the answer is the plan as it was promised. */
  readonly review?: Review;
  /** For `next-week`: the tables that its plan is for. */
  readonly tables?: Tables;
}

function rowsOf({ columns, rows }: Sheet): Rows {
  return rows
    .filter((row) => !isBlank(row))
    .map((row) => Object.fromEntries(row.flatMap((cell, at) => (cell ? [[columns[at], cell]] : []))));
}

/** Throws an InputError that lists every fault of the tables. */
export async function answer(tables: Tables, question: ProjectQuestion, options: AnswerOptions = {}): Promise<ProjectAnswer> {
  for (const name of Object.keys(tables)) demand((TABLE_NAMES as string[]).includes(name), `There is no table called ${name}.`);
  const [budget, { seed }] = [budgetOf(options), options];
  const sheets: Sheets = Object.fromEntries(Object.entries(tables).map(([name, rows = []]) => [name, sheetOf(rows)]));
  expectWithinLimits(sheets);

  async function run(on: Sheets, asked: Asked, allowShort = options.allowShort): Promise<Answer> {
    const { project, question: posed, warned } = prepare({ sheets: on, asked });
    return warned(await ask(project, posed, { budget, seed, allowShort }));
  }

  if (question.kind === 'review') {
    const untouched = { ...sheets, away: undefined, actuals: undefined };
    const promised = await run(untouched, { kind: 'check', plan: planFileIn(question), label: question.label });
    const [plan] = promised.plans;
    return { ...promised, review: reviewOf(promised, plan, validProject(sheets, todayOf(plan)).project) };
  }
  if (question.kind === 'next-week') {
    const { project } = validProject(sheets);
    const rolled = rollOn(
      sheets,
      project,
      validPlanFile(planFileIn(question), project, question.label, () => undefined),
    );
    const next = Object.fromEntries(Object.entries(rolled.sheets).map(([name, sheet]) => [name, rowsOf(sheet)]));
    return { ...(await run(rolled.sheets, askedOfNextWeek(rolled), true)), tables: next };
  }
  return run(sheets, askedOf(question), question.kind === 'mend' || options.allowShort);
}
