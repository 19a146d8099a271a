/** Writes docs/benchmarks.md from the runs that are kept. */
import type { ReportRow } from '../suite.ts';
import { type KeptRun, keptRuns, keptSuites, tableHead, tableLine } from './kept.ts';
import { type Line, NOISE, type Section } from './line.ts';
import { PAPERS } from './papers.ts';
import { PLANNING } from './planning.ts';
import { Rows } from './rows.ts';
import { STORAGE } from './storage.ts';
import { WORKING_WEEK } from './working-week.ts';

export const BENCH_COMMAND = 'npm run bench -- ';

const SECTIONS: readonly Section[] = [...PLANNING, ...WORKING_WEEK, ...PAPERS, STORAGE];
const COLUMNS = ['Suite', 'Target', 'Measured', 'Baseline', 'Verdict'];

function verdictOf({ holds, withinNoise, cases }: Line, rows: Rows): string {
  const texts = rows.all.map((row) => Object.values(row).join(' '));
  const judged = texts.filter((text) => /\b(met|MISSED|DISAGREE)\b/.test(text));
  const missed = judged.filter((text) => /MISSED|DISAGREE/.test(text)).length;
  const part = cases !== undefined && rows.count < cases ? `, with ${rows.count} of ${cases} run` : '';
  if (withinNoise?.(rows)) return `**Not shown**${part}`;
  if (holds) return `${holds(rows) ? 'Met' : '**Missed**'}${part}`;
  if (judged.length === 0) return '';
  return `${missed === 0 ? 'Met' : `**Missed**${missed < judged.length ? ` on ${missed} of ${judged.length}` : ''}`}${part}`;
}

/** A run that is kept only in summary has a row for each of its suite's lines, by number. */
const isSummary = (row: ReportRow): boolean => 'summary' in row;

/** The suite's name, or its whole command where that has settings of its own. */
const commandOf = ({ command }: KeptRun): string => command.replace(BENCH_COMMAND, '').replace(/ --only '[^']*'/, '');

const grouped = (cell: string | number): string =>
  String(cell).replace(/(?<![\d.,])\d{4,}/g, (digits) => Number(digits).toLocaleString('en'));

interface Shown {
  readonly cells: readonly (string | number)[];
  readonly runs: readonly KeptRun[];
}

function show(line: Line, number: number, kept: readonly KeptRun[]): Shown | undefined {
  const every = kept.flatMap((run) => run.rows);
  const cases = new Rows(every.filter((row) => !isSummary(row)));
  const rows = line.of?.(cases) ?? cases;
  const used = rows.count > 0 ? rows.all : every.filter((row) => row.summary === String(number));
  if (used.length === 0) return undefined;
  const runs = kept.filter((run) => run.rows.some((row) => used.includes(row)));
  const { measured, baseline, verdict } =
    rows.count > 0 ? { measured: line.measured(rows), baseline: line.baseline?.(rows) ?? '', verdict: verdictOf(line, rows) } : used[0];
  const commands = [...new Set(runs.map(commandOf))].map((command) => `\`${command}\``).join(', ');
  return { cells: [commands, line.target, grouped(measured), grouped(baseline), verdict], runs };
}

/** Which suites' figures come from which commit. The commit of most is named first, without its list. */
function originsOf(shown: readonly (readonly [Line, Shown])[]): string {
  const pairs = shown.flatMap(([{ suite }, { runs }]) => runs.map(({ commit }) => ({ suite, commit })));
  const byCommit = [...Map.groupBy(pairs, ({ commit }) => commit)]
    .map(([commit, own]) => ({ commit, suites: [...new Set(own.map(({ suite }) => `\`${suite}\``))] }))
    .sort((a, b) => b.suites.length - a.suites.length);
  const inPart = (suite: string): string =>
    byCommit.filter(({ suites }) => suites.includes(suite)).length > 1 ? `part of ${suite}` : suite;
  const others = byCommit.slice(1).map(({ commit, suites }) => `${suites.map(inPart).join(', ')} (${commit})`);
  return `These figures date from commit ${byCommit[0].commit}${others.length > 0 ? `, except ${others.join('; ')}` : ''}.`;
}

function sectionText({ title, lines, note }: Section, folder: string): string {
  const shown = lines.flatMap((line) => {
    const number = lines.filter(({ suite }) => suite === line.suite).indexOf(line) + 1;
    const found = show(line, number, keptRuns(folder, line.suite));
    return found ? [[line, found] as const] : [];
  });
  if (shown.length === 0) return '';
  const table = shown.map(([, { cells }], at) =>
    tableLine(cells.with(0, at > 0 && shown[at - 1][1].cells[0] === cells[0] ? '' : cells[0])),
  );
  return [
    `## ${title}`,
    [tableHead(COLUMNS), ...table].join('\n').replace(/\| +(?=\|)/g, '| '),
    [note, originsOf(shown)].join(' ').trim(),
  ].join('\n\n');
}

export function pageOf(folder: string, suites: readonly string[]): string {
  const kept = keptSuites(folder);
  const machines = new Set(kept.flatMap((suite) => keptRuns(folder, suite).map(({ machine }) => machine)));
  const lined = new Set(SECTIONS.flatMap(({ lines }) => lines.map(({ suite }) => suite)));
  const list = (lead: string, names: readonly string[]): string =>
    names.length > 0 ? `${lead}: ${names.map((name) => `\`${name}\``).join(', ')}.` : '';
  const rest = [
    list(
      'These have their rows in `bench/results`, and no line here',
      kept.filter((suite) => !lined.has(suite)),
    ),
    list(
      'These suites have no recorded run',
      suites.filter((suite) => !kept.includes(suite)),
    ),
  ].filter(Boolean);
  return `${[
    '# Benchmarks',
    `\`\`\`text\n${BENCH_COMMAND}SUITE --data FOLDER [--projects FOLDER] [--only PATTERN] [--record]\n\`\`\``,
    '`--record` keeps a suite’s rows in `bench/results` and rewrites this page. The data is not in the repository: `--data` names the folder of public sets, and `--projects` that of the benchmark projects. Of those, care-week (657 visits), field-day (60 jobs) and field-week (1,700 jobs) are invented, and theatre-week has real durations on invented lists.',
    `Each figure is from one run on a quiet machine: ${[...machines].join('; ')}. Times are of the whole command, except on the papers’ own families. Published times are from other machines and solvers. “MIP” is the textbook integer program in the same HiGHS. Two runs of a search differ by up to ${100 * NOISE}%, so a smaller lead is **not shown**.`,
    ...SECTIONS.map((section) => sectionText(section, folder)),
    ...(rest.length > 0 ? ['## Other suites', rest.join(' ')] : []),
  ]
    .filter(Boolean)
    .join('\n\n')}\n`;
}
