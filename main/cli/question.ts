import { parse } from 'node:path';
import type { Answer } from '../../model/answer.ts';
import { headline } from '../../model/explain.ts';
import type { ReplanOptions, ScenarioGoal, ScenarioMethod } from '../../model/outlook.ts';
import type { SensorOptions } from '../../model/sensing.ts';
import { PLAN_TABLE, READINGS_TABLE } from '../../model/tables.ts';
import { type Asked, inquire } from '../api/asking.ts';
import { openSource } from '../api/sources.ts';
import { topicOf } from '../api/topics.ts';
import { answerFile } from '../files/answer-out.ts';
import { readBytes, writeBytes } from '../files/disk.ts';
import { singleTableIn } from '../files/tables-in.ts';
import { planFormatOf, withSettings } from './options.ts';
import { summaryOf } from './summary.ts';

export type QuestionCommand = Exclude<Asked['kind'], 'scenarios'>;

export interface QuestionOptions extends SensorOptions, ReplanOptions {
  readonly scenarios?: ScenarioGoal;
  readonly set?: readonly string[];
  readonly timeLimit: number;
  readonly seed?: number;
  readonly iterations?: number;
  readonly json?: boolean;
  readonly out?: string;
  readonly sensorsOut?: string;
  readonly readings?: string;
  readonly plan?: string;
}

// The limit covers the whole run, so the search leaves time to start the process and to write the answer.
const CLOSING_MS = 200;
const MS_BETWEEN_PROGRESS_LINES = 1000;

async function askedBy(kind: QuestionCommand, options: QuestionOptions, planFile: string, tell: (notice: string) => void): Promise<Asked> {
  const readings = options.readings === undefined ? undefined : await singleTableIn(readBytes(options.readings), READINGS_TABLE, tell);
  if (kind === 'sensors') return { kind, options: { plans: options.plans, average: options.average, method: options.method } };
  if (kind === 'caution') return { kind };
  if (kind === 'plan') return options.scenarios ? { kind: 'scenarios', goal: options.scenarios, method: options.method as ScenarioMethod | undefined } : { kind, readings };
  const written = { label: options.plan, plan: await singleTableIn(readBytes(planFile), PLAN_TABLE, tell) };
  return kind === 'check' ? { kind, readings, ...written } : { kind, scenario: options.scenario, now: options.now, moves: options.moves, ...written };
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

/** Asks a question and prints the answer. Returns the exit status. */
export async function answerQuestion(kind: QuestionCommand, path: string, options: QuestionOptions, planFile = ''): Promise<number> {
  const { timeLimit, seed, iterations, out, sensorsOut } = options;
  const format = out === undefined ? undefined : planFormatOf(out);
  const { sheets: stored, notices: read, store } = await openSource(path);
  try {
    const sheets = withSettings(stored, options.set ?? []);
    const notices = [...read];
    const asked = await askedBy(kind, options, planFile, (notice) => notices.push(notice));
    const deadline = performance.timeOrigin + 1000 * timeLimit - CLOSING_MS;
    const run = inquire({ sheets, asked, store, notices, deadline, seed, iterations }, options.json ? () => undefined : progressPrinter());
    const stop = (): void => run.stop();
    process.on('SIGINT', stop);
    const answer = await run.done.finally(() => process.off('SIGINT', stop));

    console.log(options.json ? JSON.stringify(answer) : summaryOf(answer, kind !== 'check'));
    const topic = topicOf(asked);
    if (topic) store?.answers.add({ topic, answer, sheets, readings: asked.kind === 'plan' ? asked.readings : undefined });
    if (out !== undefined && format && answer.plans.length > 0) writeBytes(out, await answerFile(answer, format, parse(path).name, sheets));
    if (sensorsOut !== undefined && answer.sensing) writeBytes(sensorsOut, await answerFile(answer, 'readings', parse(path).name));
    return answer.status === 'short' || answer.status === 'infeasible' ? 3 : 0;
  } finally {
    store?.close();
  }
}
