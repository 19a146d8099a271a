import { existsSync } from 'node:fs';
import { parse } from 'node:path';
import type { Command } from 'commander';
import type { Answer } from '../../model/answer.ts';
import { headlineText, secondFigure } from '../../model/explain.ts';
import { InputError, refuse } from '../../model/faults.ts';
import { DEFAULT_TIME_LIMIT_SECONDS } from '../../model/questions.ts';
import type { Sheet } from '../../model/sheets.ts';
import { PLAN_TABLE } from '../../model/tables.ts';
import type { TableDeclaration } from '../../model/table-declaration.ts';
import { hasExport, presenterOf } from '../../model/presenters.ts';
import { inquire } from '../api/asking.ts';
import type { Asked } from '../api/asked.ts';
import { fileAnswer, type Found } from '../api/filing.ts';
import { openSource, type Source } from '../api/sources.ts';
import { topicOf } from '../api/topics.ts';
import { adoptingMend } from '../api/working-week.ts';
import { answerFile } from '../files/answer-out.ts';
import { type FileToWrite, readBytes, writeFiles } from '../files/disk.ts';
import { isCalendar, lastIssued, recordIssue } from '../files/issued.ts';
import { printNotice, singleTableIn } from '../files/tables-in.ts';
import { planFormatOf, positiveNumber, PROJECT_HELP, SET_OPTION, wholeNumber, withSettings } from './options.ts';
import { print } from './print.ts';
import { type ReadingFlags, readingOf, withReadingOptions } from './reading.ts';
import { summaryOf } from './summary.ts';

export interface CommonOptions extends ReadingFlags {
  readonly timeLimit: number;
  readonly seed?: number;
  readonly iterations?: number;
  readonly allowShort?: boolean;
  readonly json?: boolean;
  readonly out?: string;
  readonly listOut?: string;
  readonly sensorsOut?: string;
  readonly plan?: string;
  /** Make a mended plan the project's plan. */
  readonly use?: boolean;
  readonly onlyChanges?: boolean;
}

/** Reads the files that a question takes beside the project. */
export interface Files {
  plan(): Promise<{ plan: Sheet; label?: string }>;
  planIfNamed(): Promise<{ plan?: Sheet; label?: string }>;
  table(path: string | undefined, declaration: TableDeclaration): Promise<Sheet | undefined>;
}

// The limit covers the whole run, so the search leaves time to start the process and to write the answer.
const CLOSING_MS = 200;
const MS_BETWEEN_PROGRESS_LINES = 1000;

export function questionCommand(program: Command, name: string, description: string): Command {
  const command = program
    .command(name)
    .description(description)
    .argument('<project>', PROJECT_HELP)
    .option(...SET_OPTION)
    .option('--time-limit <seconds>', 'the longest the whole run may take', positiveNumber, DEFAULT_TIME_LIMIT_SECONDS)
    .option('--seed <n>', 'the seed of the search', wholeNumber)
    .option('--iterations <n>', 'stop after this many search steps, so that a run repeats exactly', wholeNumber)
    .option('--allow-short', 'where required jobs cannot all fit, answer for as many as can; plan always does')
    .option('--json', 'print the answer as JSON')
    .option(
      '--out <file>',
      'write the answer as .csv or .xlsx; one plan also as .ics, .zip (a calendar per worker) or .html (day sheets to print)',
    )
    .option('--only-changes', 'leave out of a calendar what has been issued before, and has not changed');
  return withReadingOptions(command);
}

export function withPlanFile(command: Command): Command {
  return command
    .argument('<plan>', 'a table with the columns worker, job and start')
    .option('--plan <label>', 'which plan, in a file of several');
}

function progressPrinter(): (answer: Answer) => void {
  let printedAt = -Infinity;
  return (answer) => {
    if (answer.value === null || performance.now() < printedAt + MS_BETWEEN_PROGRESS_LINES) return;
    printedAt = performance.now();
    const figure = secondFigure(answer);
    console.error(
      `${(printedAt / 1000).toFixed(1).padStart(5)} s  ${headlineText(answer)}${figure ? `. ${figure.label} ${figure.amount}` : ''}`,
    );
  };
}

/** Writes the files that were asked for: all of them, or none. */
async function writeAnswer(
  answer: Answer,
  path: string,
  { sheets, store }: Pick<Source, 'sheets' | 'store'>,
  options: CommonOptions,
): Promise<void> {
  const { out, listOut, sensorsOut } = options;
  const { name } = parse(path);
  const format = out === undefined ? 'csv' : planFormatOf(out);
  const wanted = [
    { path: out, format: format === 'csv' && presenterOf(answer)?.listFirst ? 'list' : format, there: hasExport(answer) },
    { path: listOut, format: 'list', there: hasExport(answer) },
    { path: sensorsOut, format: 'readings', there: answer.sensing !== undefined },
  ] as const;
  const issued = isCalendar(format) ? lastIssued(store, out) : [];
  const files: FileToWrite[] = [];
  for (const file of wanted) {
    if (file.path === undefined) continue;
    if (file.there)
      files.push({
        path: file.path,
        bytes: await answerFile(answer, file.format, name, sheets, { issued, store, onlyChanges: options.onlyChanges }),
      });
    else printNotice(`There is nothing to write to ${file.path}${existsSync(file.path) ? ', which is left as it was' : ''}.`);
  }
  writeFiles(files);
  const calendar = isCalendar(format) && files.find((file) => file.path === out);
  if (calendar && store) keep('What this calendar holds', () => recordIssue(store, calendar.bytes));
}

/** An answer stands even where its project, being read-only or on a full disk, cannot keep a record. */
function keep(what: string, save: () => void): void {
  try {
    save();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    printNotice(`${what} is not kept in the project. ${error.message}`);
  }
}

function keepAnswer(store: Source['store'], found: Omit<Found, 'topic'>): void {
  const topic = topicOf(found.asked);
  if (!store || !topic) return;
  keep('The answer', () => {
    const whyNot = fileAnswer(store, { ...found, topic });
    if (whyNot !== undefined) printNotice(whyNot);
  });
}

/** Goes on from a first answer to the one that is delivered. `askAgain` has the whole time limit afresh, and keeps its answer. */
export type FollowUp<Options> = (
  first: Answer,
  options: Options & CommonOptions,
  askAgain: (asked: Asked) => Promise<Answer>,
) => Promise<Answer>;

/** A command's action: it opens the project, asks what `askedBy` makes of the options, and delivers the answer. */
export function answering<Options>(
  askedBy: (options: Options, files: Files) => Asked | Promise<Asked>,
  followUp?: FollowUp<Options>,
): (this: Command) => Promise<void> {
  return async function action() {
    const [path, planFile] = this.args;
    const options = this.opts<Options & CommonOptions>();
    const { timeLimit, seed, iterations, allowShort } = options;
    // A name that cannot be written is refused before the search, not after it.
    if (options.out !== undefined) planFormatOf(options.out);
    const { sheets: stored, notices: read, store } = await openSource(path, await readingOf(options));
    try {
      const sheets = withSettings(stored, options.set ?? []);
      const notices = [...read];
      const tableAt = (file: string, declaration: TableDeclaration): Promise<Sheet> =>
        singleTableIn(readBytes(file), declaration, (notice) => notices.push(notice));
      if (!store && (options.use || options.onlyChanges))
        refuse(
          options.use ? '--use' : '--only-changes',
          'This needs a .headroom project, which keeps the plan.',
          'Import your tables into one.',
        );
      const plan = async (): ReturnType<Files['plan']> => ({ plan: await tableAt(planFile, PLAN_TABLE), label: options.plan });
      const asked = await askedBy(options, {
        plan,
        planIfNamed: async () => (this.args.length > 1 ? plan() : {}),
        table: async (file, declaration) => (file === undefined ? undefined : tableAt(file, declaration)),
      });
      const deadline = performance.timeOrigin + 1000 * timeLimit - CLOSING_MS;
      const run = inquire(
        { sheets, asked, store, notices, deadline, seed, iterations, allowShort },
        options.json ? () => undefined : progressPrinter(),
      );
      const stop = (): void => run.stop();
      process.on('SIGINT', stop);
      const first = await run.done.finally(() => process.off('SIGINT', stop));
      let lastAsked = asked;
      async function askAgain(again: Asked): Promise<Answer> {
        lastAsked = again;
        const answer = await inquire(
          { sheets, asked: again, notices, deadline: Date.now() + 1000 * timeLimit, seed, iterations, allowShort },
          () => undefined,
        ).done;
        keepAnswer(store, { asked: again, answer, sheets });
        return answer;
      }
      const answer = followUp ? await followUp(first, options, askAgain) : first;
      try {
        print(options.json ? JSON.stringify(answer) : summaryOf(answer, !['check', 'stress', 'threats'].includes(asked.kind)));
        await writeAnswer(answer, path, { sheets, store }, options);
        process.exitCode = answer.status === 'optimal' || answer.status === 'feasible' ? 0 : 3;
      } finally {
        keepAnswer(store, { asked: lastAsked, answer, sheets });
      }
      if (store && options.use && answer.plans.length > 0) {
        const { edits, changes } = adoptingMend(store, answer, sheets);
        store.edit(edits, changes);
      }
    } finally {
      store?.close();
    }
  };
}
