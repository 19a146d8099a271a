import { parse } from 'node:path';
import type { Command } from 'commander';
import type { Answer } from '../../model/answer.ts';
import { headline } from '../../model/explain.ts';
import { InputError } from '../../model/faults.ts';
import { DEFAULT_TIME_LIMIT_SECONDS } from '../../model/questions.ts';
import type { Sheet, Sheets } from '../../model/sheets.ts';
import { PLAN_TABLE, type TableDeclaration } from '../../model/tables.ts';
import { hasExport, tellingOf } from '../../model/tellings.ts';
import { type Asked, inquire } from '../api/asking.ts';
import { openSource } from '../api/sources.ts';
import { topicOf } from '../api/topics.ts';
import { answerFile } from '../files/answer-out.ts';
import { readBytes, writeBytes } from '../files/disk.ts';
import { printNotice, singleTableIn } from '../files/tables-in.ts';
import { planFormatOf, positiveNumber, PROJECT_HELP, SET_OPTION, wholeNumber, withSettings } from './options.ts';
import { print } from './print.ts';
import { summaryOf } from './summary.ts';

export interface CommonOptions {
  readonly set?: readonly string[];
  readonly timeLimit: number;
  readonly seed?: number;
  readonly iterations?: number;
  readonly json?: boolean;
  readonly out?: string;
  readonly listOut?: string;
  readonly sensorsOut?: string;
  readonly plan?: string;
}

/** Reads the files that a question takes beside the project. */
export interface Files {
  plan(): Promise<{ plan: Sheet; label?: string }>;
  table(path: string | undefined, declaration: TableDeclaration): Promise<Sheet | undefined>;
}

// The limit covers the whole run, so the search leaves time to start the process and to write the answer.
const CLOSING_MS = 200;
const MS_BETWEEN_PROGRESS_LINES = 1000;

export function questionCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument('<project>', PROJECT_HELP)
    .option(...SET_OPTION)
    .option('--time-limit <seconds>', 'the longest the whole run may take', positiveNumber, DEFAULT_TIME_LIMIT_SECONDS)
    .option('--seed <n>', 'the seed of the search', wholeNumber)
    .option('--iterations <n>', 'stop after this many search steps, so that a run repeats exactly', wholeNumber)
    .option('--json', 'print the answer as JSON')
    .option(
      '--out <file>',
      'write the answer as .csv or .xlsx; one plan also as .ics, .zip (a calendar per worker) or .html (day sheets to print)',
    );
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
    const { label, amount } = headline(answer);
    console.error(`${(printedAt / 1000).toFixed(1).padStart(5)} s  ${label} ${amount}`);
  };
}

/** Prints an answer and writes the files that were asked for. Returns the exit status. */
export async function deliver(answer: Answer, path: string, sheets: Sheets, options: CommonOptions, searched = true): Promise<number> {
  const { out, listOut, sensorsOut } = options;
  const { name } = parse(path);
  print(options.json ? JSON.stringify(answer) : summaryOf(answer, searched));
  if (out !== undefined && hasExport(answer)) {
    const format = planFormatOf(out);
    writeBytes(out, await answerFile(answer, format === 'csv' && tellingOf(answer)?.listFirst ? 'list' : format, name, sheets));
  }
  if (listOut !== undefined && hasExport(answer)) writeBytes(listOut, await answerFile(answer, 'list', name));
  if (sensorsOut !== undefined && answer.sensing) writeBytes(sensorsOut, await answerFile(answer, 'readings', name));
  return answer.status === 'optimal' || answer.status === 'feasible' ? 0 : 3;
}

/** An answer stands even where its project, being read-only or on a full disk, cannot keep it. */
function keep(save: () => void): void {
  try {
    save();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    printNotice(`The answer is not kept in the project. ${error.message}`);
  }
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
    const { timeLimit, seed, iterations } = options;
    // A name that cannot be written is refused before the search, not after it.
    if (options.out !== undefined) planFormatOf(options.out);
    const { sheets: stored, notices: read, store } = await openSource(path);
    try {
      const sheets = withSettings(stored, options.set ?? []);
      const notices = [...read];
      const tableAt = (file: string, declaration: TableDeclaration): Promise<Sheet> =>
        singleTableIn(readBytes(file), declaration, (notice) => notices.push(notice));
      const asked = await askedBy(options, {
        plan: async () => ({ plan: await tableAt(planFile, PLAN_TABLE), label: options.plan }),
        table: async (file, declaration) => (file === undefined ? undefined : tableAt(file, declaration)),
      });
      const deadline = performance.timeOrigin + 1000 * timeLimit - CLOSING_MS;
      const run = inquire(
        { sheets, asked, store, notices, deadline, seed, iterations },
        options.json ? () => undefined : progressPrinter(),
      );
      const stop = (): void => run.stop();
      process.on('SIGINT', stop);
      const first = await run.done.finally(() => process.off('SIGINT', stop));
      const topic = topicOf(asked);
      async function askAgain(again: Asked): Promise<Answer> {
        const answer = await inquire(
          { sheets, asked: again, notices, deadline: Date.now() + 1000 * timeLimit, seed, iterations },
          () => undefined,
        ).done;
        if (topic) keep(() => store?.answers.add({ topic, answer, sheets }));
        return answer;
      }
      const answer = followUp ? await followUp(first, options, askAgain) : first;
      try {
        process.exitCode = await deliver(answer, path, sheets, options, asked.kind !== 'check' && asked.kind !== 'stress');
      } finally {
        if (topic) keep(() => store?.answers.add({ topic, answer, sheets, readings: 'readings' in asked ? asked.readings : undefined }));
      }
    } finally {
      store?.close();
    }
  };
}
