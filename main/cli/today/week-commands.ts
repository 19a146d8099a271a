/** Looking back on a week, and going on to the next. */
import type { Command } from 'commander';
import { todayOf } from '../../../model/adjustments.ts';
import type { Answer } from '../../../model/answer.ts';
import { quoted } from '../../../model/cells/cell.ts';
import { refuse } from '../../../model/faults.ts';
import { rollingWords, rollOn } from '../../../model/next-week/rolling.ts';
import { DEFAULT_TIME_LIMIT_SECONDS } from '../../../model/questions.ts';
import { estimateEdits } from '../../../model/review/estimates.ts';
import { reviewOf } from '../../../model/review/review.ts';
import type { Sheet } from '../../../model/sheets.ts';
import { PLAN_TABLE } from '../../../model/tables.ts';
import { validPlanFile } from '../../../model/validate/plan-file.ts';
import { validProject } from '../../../model/validate/project.ts';
import { inquire } from '../../api/asking.ts';
import { openSource, type Source } from '../../api/sources.ts';
import { askedOfNextWeek, planInUse, promisedPlan, rolledOn, usingNextWeek } from '../../api/working-week.ts';
import { answerFile } from '../../files/answer-out.ts';
import { readBytes, writeBytes } from '../../files/disk.ts';
import { reviewFile } from '../../files/review-out.ts';
import { printNotice, singleTableIn } from '../../files/tables-in.ts';
import { writeTables } from '../../files/tables-out.ts';
import { planFormatOf, PROJECT_HELP, SET_OPTION, withSettings } from '../options.ts';
import { print } from '../print.ts';
import { type CommonOptions, questionCommand } from '../question.ts';
import { readingOf } from '../reading.ts';
import { summaryOf } from '../summary.ts';
import { withPlanInUse } from './commands.ts';
import { reviewLines } from './summary.ts';
import { trafficEdit } from '../../../model/review/traffic.ts';

const CLOSING_MS = 400;

type Action<Flags> = (source: Source, plan: Sheet | undefined, options: Flags & CommonOptions) => Promise<void>;

function withProject<Flags>(
  action: Action<Flags>,
): (path: string, plan: string | undefined, options: Flags & CommonOptions) => Promise<void> {
  return async (path, plan, options) => {
    const source = await openSource(path, await readingOf(options));
    try {
      source.notices.forEach(printNotice);
      const written = plan === undefined ? undefined : await singleTableIn(readBytes(plan), PLAN_TABLE, printNotice);
      await action({ ...source, sheets: withSettings(source.sheets, options.set ?? []) }, written, options);
    } finally {
      source.store?.close();
    }
  };
}

const needsProjectFile = (flag: string, remedy: string): never => refuse(flag, 'Only a .headroom project can be changed.', remedy);

/** A plan file is timed as it would have gone had nothing happened. */
function asPromised({ sheets }: Source, plan: Sheet, label?: string): Promise<Answer> {
  const deadline = Date.now() + 1000 * DEFAULT_TIME_LIMIT_SECONDS;
  return inquire(
    { sheets: { ...sheets, away: undefined, actuals: undefined }, asked: { kind: 'check', plan, label }, deadline },
    () => undefined,
  ).done;
}

const review: Action<{ apply?: boolean }> = async (source, plan, { json, out, apply, plan: label }) => {
  const { sheets, store } = source;
  const format = out?.toLowerCase().split('.').at(-1);
  if (out !== undefined && format !== 'csv' && format !== 'xlsx')
    refuse('--out', `Headroom cannot write ${quoted(out)}.`, 'End the name in .csv or .xlsx.');
  if (apply && !store) needsProjectFile('--apply', 'Change the durations in your own tables.');
  const promised = plan ? await asPromised(source, plan, label) : promisedPlan(store);
  const [followed] = (plan ? promised : planInUse(store).answer).plans;
  const { project } = validProject(sheets, todayOf(followed));
  const found = reviewOf(promised, followed, project);
  print(json ? JSON.stringify(found) : reviewLines(found).join('\n'));
  if (out !== undefined) writeBytes(out, await reviewFile(found, format === 'csv' ? 'csv' : 'xlsx'));
  if (apply && found.estimates.length > 0) store?.edit(estimateEdits(store.sheets, project, found.estimates));
  if (apply && found.traffic) store?.edit([trafficEdit(store.sheets, found.traffic)]);
};

const nextWeek: Action<{ tablesOut?: string }> = async ({ sheets, store }, plan, options) => {
  const { timeLimit, seed, iterations, json, out, tablesOut, use, plan: label } = options;
  const format = out === undefined ? undefined : planFormatOf(out);
  if (use && !store) needsProjectFile('--use', 'Write next week’s tables with --tables-out.');
  if (use && options.set) refuse('--use', 'A setting from --set would not be kept with the plan.', 'Change it in the project first.');
  const project = plan && validProject(sheets).project;
  const rolled =
    plan && project
      ? rollOn(
          sheets,
          project,
          validPlanFile(plan, project, label, () => undefined),
        )
      : rolledOn(store, sheets);
  const deadline = performance.timeOrigin + 1000 * timeLimit - CLOSING_MS;
  const answer = await inquire(
    { sheets: rolled.sheets, asked: askedOfNextWeek(rolled), allowShort: true, deadline, seed, iterations },
    () => undefined,
  ).done;
  print(json ? JSON.stringify(answer) : [...rollingWords(rolled), '', summaryOf(answer, true)].join('\n'));
  process.exitCode = answer.status === 'optimal' || answer.status === 'feasible' ? 0 : 3;
  if (tablesOut !== undefined) await writeTables(rolled.sheets, tablesOut);
  if (answer.plans.length === 0) return;
  if (out !== undefined && format) writeBytes(out, await answerFile(answer, format, `Week from ${rolled.firstDay}`, rolled.sheets));
  if (use) store?.edit(rolled.edits, usingNextWeek(store, answer, rolled));
  else if (tablesOut === undefined)
    printNotice(`The project is as it was. Add ${store ? '--use to roll it on, or ' : ''}--tables-out to write next week’s tables.`);
};

export function addWeekCommands(program: Command): void {
  withPlanInUse(program.command('review').description('How did the week go against the plan?').argument('<project>', PROJECT_HELP))
    .option(...SET_OPTION)
    .option('--apply', 'change the estimates of a .headroom project as advised')
    .option('--json', 'print the review as JSON')
    .option('--out <file>', 'write it as .xlsx, or its jobs as .csv')
    .action(withProject(review));
  withPlanInUse(questionCommand(program, 'next-week', 'What is next week’s plan, keeping to this one?'))
    .option('--tables-out <folder or workbook>', 'write next week’s tables')
    .option('--use', 'roll a .headroom project on, with the new plan as its plan')
    .action(withProject(nextWeek));
}
