import { writeTables } from '../../main/files/tables-out.ts';
import { kindsOf, LONGEST_SHARE, quantile } from '../../model/history/kinds.ts';
import { assignmentOf } from '../../model/questions.ts';
import type { Sheets } from '../../model/sheets.ts';
import { range, sum } from '../../solver/numbers.ts';
import { headroom, scratchPath } from '../product.ts';
import { type Bench, figure, met, type ReportRow, type Suite } from '../suite.ts';
import { partOf, shuffledCases, Split } from './vitaldb.ts';

const SECONDS = 3;
const LEVELS = [0.05, 0.1];
const SEEDS = range(10).map((at) => at + 1);
const FIRST_FACTOR = 1.2;
const FACTOR_STEP = 0.05;

interface Measure {
  readonly risk: number;
  readonly expected: number;
}

interface Outcome extends Measure {
  readonly level: number;
  readonly estimate: number;
  readonly fitted: number;
  readonly padding: number;
}

const percent = (share: number): string => figure(100 * share);
const meanOf = <Item>(items: readonly Item[], of: (item: Item) => number): number => sum(items, of) / items.length;

async function planned(split: Split, sheets: Sheets, ...options: readonly (string | number)[]): Promise<Measure & { estimate: number; fitted: number }> {
  const folder = scratchPath('vitaldb');
  await writeTables(sheets, folder);
  const { plans, risk = NaN, chances } = headroom('plan', folder, '--time-limit', SECONDS, ...options);
  return { ...split.measure(assignmentOf(plans[0], split.instance.project)), estimate: risk, fitted: chances?.fitted ?? NaN };
}

/** What flat padding earns at a measured risk: on the line between the two neighbouring factors whose measured risks lie either side. */
function paddingOn(split: Split): (risk: number) => Promise<number> {
  const known = new Map<number, Measure>();
  async function at(step: number): Promise<Measure> {
    const measure = known.get(step) ?? await planned(split, split.padded(FIRST_FACTOR + step * FACTOR_STEP));
    known.set(step, measure);
    return measure;
  }
  return async (risk) => {
    let step = 0;
    while ((await at(step)).risk < risk) step--;
    while ((await at(step + 1)).risk > risk) step++;
    const [bolder, safer] = [await at(step), await at(step + 1)];
    return safer.expected + ((bolder.expected - safer.expected) * (risk - safer.risk)) / (bolder.risk - safer.risk);
  };
}

function rowOf(split: string, outcomes: readonly Outcome[]): ReportRow {
  const [level, risk, expected, padding, estimate, fitted] = (['level', 'risk', 'expected', 'padding', 'estimate', 'fitted'] as const)
    .map((name) => meanOf(outcomes, (outcome) => outcome[name]));
  const gain = expected / padding - 1;
  return {
    split, 'P, %': percent(level), 'on its own history, %': percent(fitted), 'estimate, %': percent(estimate), 'measured, %': percent(risk),
    'net value': figure(expected, 0), 'padding at that risk': figure(padding, 0), 'gain, %': percent(gain),
    'within 2 points': met(Math.abs(risk - level) <= 0.02), '2% over padding': Number.isNaN(gain) ? '–' : met(gain >= 0.02),
  };
}

/** Plans on one half of the cases and replays on the other. Each run has the same time. */
function onSplits(options: readonly string[], againstPadding: boolean): Suite {
  return async function* suite({ data, projects, wants }) {
    const outcomes: Outcome[] = [];
    for (const seed of SEEDS.filter((number) => wants(String(number)))) {
      const split = await Split.of(data, projects, seed);
      const padding = paddingOn(split);
      for (const level of LEVELS) {
        const found = await planned(split, split.sheets, '--risk', level, ...options);
        outcomes.push({ ...found, level, padding: againstPadding ? await padding(found.risk) : NaN });
        yield rowOf(String(seed), outcomes.slice(-1));
      }
    }
    for (const own of Map.groupBy(outcomes, ({ level }) => level).values()) yield rowOf('mean', own);
  };
}

/** Every other kind is cut to a few cases. Its max_duration should be passed by one in ten of the cases that were cut. */
// eslint-disable-next-line @typescript-eslint/require-await
async function* borrowing({ data }: Bench): AsyncGenerator<ReportRow> {
  for (const count of [1, 3, 5, 10]) {
    const trials = SEEDS.flatMap((seed) => {
      const cases = shuffledCases(data, seed);
      const [all, few, rest] = [partOf(cases, () => true), partOf(cases, (at) => at < count), partOf(cases, (at) => at >= count)];
      const thin = [...cases.keys()].sort().filter((_, at) => at % 2 === seed % 2);
      const kinds = kindsOf(new Map([...all, ...[...few].filter(([kind]) => thin.includes(kind))]));
      return thin.map((kind) => ({ later: rest.get(kind) ?? [], borrowed: kinds.get(kind)?.longest ?? NaN, own: quantile(few.get(kind) ?? [], LONGEST_SHARE) }));
    });
    const over = (way: 'borrowed' | 'own', of: (excess: number) => number): number => meanOf(trials, (trial) => meanOf(trial.later, (minutes) => of(minutes - trial[way])));
    const passed = (excess: number): number => Number(excess > 0);
    const pinball = (excess: number): number => excess * (LONGEST_SHARE - Number(excess < 0));
    yield {
      cases: count, 'passed, %': percent(over('borrowed', passed)), 'own cases only, %': percent(over('own', passed)),
      'quantile loss, min': figure(over('borrowed', pinball)), 'own cases only, min': figure(over('own', pinball)),
    };
  }
}

export const RISK_SUITES: Readonly<Record<string, Suite>> = { risk: onSplits([], true), 'risk-held-out': onSplits(['--hold-out'], false), borrowing };
