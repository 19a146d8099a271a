import { execSync } from 'node:child_process';
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Answer } from '../../model/answer.ts';
import { sum } from '../../solver/core/numbers.ts';
import { headroom, type Measured } from '../product.ts';
import { type Bench, figure, type ReportRow } from '../suite.ts';

export interface Case {
  readonly name: string;
  /** The instance as published. */
  readonly file: string;
  readonly project: string;
  readonly seconds: number;
  readonly best: number;
  /** A peer's gap on record, shown where no baseline is run. */
  readonly peerGap?: number;
  /** By default, minus the answer's value. */
  readonly costOf?: (answer: Answer) => number;
}

export interface Trial {
  readonly run: Measured;
  readonly cost: number;
  /** Above the best known, in per cent. NaN where the plan lacks a required job. */
  readonly gap: number;
  readonly baselineGap?: number;
  readonly row: ReportRow;
}

/** Plans one case, and then has the baseline do so. */
export function runCase({ timeLimit, seed, baseline, keep }: Bench, { name, file, project, best, ...own }: Case): Trial {
  const seconds = timeLimit ?? own.seconds;
  const costOf = (answer: Answer): number =>
    answer.status === 'optimal' || answer.status === 'feasible' ? (own.costOf?.(answer) ?? -(answer.value ?? NaN)) : NaN;
  const gapOf = (cost: number): number => 100 * (cost / best - 1);
  const run = headroom('plan', project, '--time-limit', seconds, '--seed', seed);
  if (keep) {
    cpSync(project, join(keep, name), { recursive: true });
    writeFileSync(join(keep, `${name}.json`), JSON.stringify(run));
  }
  const command = baseline
    ?.replaceAll('{instance}', `"${file}"`)
    .replaceAll('{project}', `"${project}"`)
    .replaceAll('{seconds}', String(seconds));
  const printed = command && execSync(command, { encoding: 'utf8', maxBuffer: 2 ** 30, stdio: ['ignore', 'pipe', 'ignore'] }).trim();
  const baselineGap = printed
    ? gapOf(printed.startsWith('{') ? costOf(JSON.parse(printed) as Answer) : Number(printed.split(/\s+/).at(-1)))
    : undefined;
  const cost = costOf(run);
  const missing = run.plans.at(0)?.left.filter((job) => job.required).length;
  const row = {
    instance: name,
    'best known': best,
    cost: figure(cost),
    'above, %': figure(gapOf(cost)),
    ...(baseline && { 'baseline above, %': figure(baselineGap) }),
    ...(own.peerGap !== undefined && { 'peer above, %': figure(baselineGap ?? own.peerGap) }),
    'proven gap, %': figure(run.bound === null || run.value === null ? null : (100 * (run.bound - run.value)) / cost),
    status: missing ? `${missing} left out` : run.status,
    seconds: figure(run.seconds),
    MB: figure(run.megabytes, 0),
  };
  return { run, cost, gap: gapOf(cost), baselineGap, row };
}

export const meanOf = (amounts: readonly number[]): number => sum(amounts, (amount) => amount) / amounts.length;

/** A last row, with the mean gaps and what the target asks. */
export function summary(label: string, trials: readonly Trial[], target: string): ReportRow[] {
  if (trials.length === 0) return [];
  const cells: ReportRow = {
    instance: `${label}, mean of ${trials.length}`,
    'above, %': figure(meanOf(trials.map(({ gap }) => gap))),
    'baseline above, %': figure(meanOf(trials.map(({ baselineGap = NaN }) => baselineGap))),
    'proven gap, %': figure(meanOf(trials.map(({ row }) => Number(row['proven gap, %'])))),
    status: target,
  };
  return [Object.fromEntries(Object.keys(trials[0].row).map((column) => [column, cells[column] ?? '']))];
}
