import { writeTables } from '../../main/files/tables-out.ts';
import type { Answer } from '../../model/answer.ts';
import { kindsOf, LONGEST_SHARE, quantile } from '../../model/history/kinds.ts';
import { assignmentOf } from '../../model/questions.ts';
import type { Sheets } from '../../model/sheets.ts';
import { loadLinearSolver } from '../../solver/core/lp/highs.ts';
import { range, sum } from '../../solver/core/numbers.ts';
import { headroom, scratchPath } from '../product.ts';
import { type Bench, figure, met, type ReportRow, type Suite } from '../suite.ts';
import { type Measure, partOf, shuffledCases, Split } from './vitaldb.ts';

const SECONDS = 4;
const LEVELS = [0.05, 0.1];
const STANDBY = { waiting: 170, level: 0.05, most: 6, seconds: 20 };
const SEEDS = range(10).map((at) => at + 1);
const FIRST_FACTOR = 1.25;
const FACTOR_STEP = 0.05;
/** Much of a padded plan's overtime never happens, so it is also tried with overtime at about the share that does. */
const EASED_OVERTIME = 1 / 3;

type Figures = Readonly<Record<string, number>>;

interface Planned extends Measure {
  readonly answer: Answer;
}

const percent = (share: number): string => figure(100 * share);
const meanOf = <Item>(items: readonly Item[], of: (item: Item) => number): number => sum(items, of) / items.length;

async function planned(split: Split, sheets: Sheets, ...options: readonly (string | number)[]): Promise<Planned> {
  const folder = scratchPath('vitaldb');
  await writeTables(sheets, folder);
  const answer = headroom('plan', folder, '--time-limit', SECONDS, ...options);
  return { ...split.measure(assignmentOf(answer.plans[0], split.instance.project)), answer };
}

/** What a mix of two plans earns at a risk that lies between theirs. */
function between(bolder: Measure, safer: Measure, risk: number): number {
  return safer.expected + ((bolder.expected - safer.expected) * (risk - safer.risk)) / (bolder.risk - safer.risk || 1);
}

/** Flat padding, with its factor chosen by the replay itself. */
class Padding {
  readonly tried = new Map<string, Planned>();
  private readonly split: Split;

  constructor(split: Split) {
    this.split = split;
  }

  /** Between the two neighbouring factors whose measured risks lie either side. */
  async earns(risk: number, overtimeShare: number): Promise<number> {
    const at = (step: number): Promise<Planned> => this.plan(FIRST_FACTOR + step * FACTOR_STEP, overtimeShare);
    let step = 0;
    while ((await at(step)).risk < risk) step--;
    while ((await at(step + 1)).risk > risk) step++;
    return between(await at(step), await at(step + 1), risk);
  }

  /** The best mix of any two plans tried, which gives padding its luck on the replayed half too. */
  luckiest(risk: number): number {
    const all = [...this.tried.values()];
    const [bolder, safer] = [all.filter((plan) => plan.risk >= risk), all.filter((plan) => plan.risk <= risk)];
    return Math.max(...safer.flatMap((safe) => [safe.expected, ...bolder.map((bold) => between(bold, safe, risk))]));
  }

  /** How far its plans fall short of their own bounds, on average. */
  get gap(): number {
    return meanOf([...this.tried.values()], ({ answer: { value, bound } }) => 1 - (value ?? NaN) / (bound ?? NaN));
  }

  private async plan(factor: number, overtimeShare: number): Promise<Planned> {
    const key = `${factor} ${overtimeShare}`;
    const plan = this.tried.get(key) ?? (await planned(this.split, this.split.padded(factor, overtimeShare)));
    this.tried.set(key, plan);
    return plan;
  }
}

async function atLevels(split: Split, ...options: readonly string[]): Promise<Figures[]> {
  const outcomes: Figures[] = [];
  for (const level of LEVELS) {
    const { risk, expected, answer } = await planned(split, split.sheets, '--risk', level, ...options);
    const { fitted = NaN, margin = NaN } = answer.chances ?? {};
    outcomes.push({ level, risk, expected, estimate: answer.risk ?? NaN, fitted, margin });
  }
  return outcomes;
}

async function againstPadding(split: Split): Promise<Figures[]> {
  await loadLinearSolver();
  const padding = new Padding(split);
  const outcomes: Figures[] = [];
  for (const own of await atLevels(split)) {
    outcomes.push({ ...own, padded: await padding.earns(own.risk, 1), eased: await padding.earns(own.risk, EASED_OVERTIME) });
  }
  return outcomes.map((own) => ({
    ...own,
    luckiest: padding.luckiest(own.risk),
    gap: padding.gap,
    hindsight: split.withHindsight(own.risk).expected,
  }));
}

/** Padding is planned as in the `risk` suite: its plans are within a fraction of a per cent of their bounds by then. */
async function withStandby(split: Split, { timeLimit = STANDBY.seconds }: Bench): Promise<Figures[]> {
  const { level, most } = STANDBY;
  const folder = scratchPath('vitaldb');
  await writeTables(split.sheets, folder);
  const answer = headroom('plan', folder, '--time-limit', timeLimit, '--risk', level, '--standby', most);
  const { risk, expected } = split.measureWithCalls(answer);
  const { fitted = NaN, margin = NaN } = answer.chances ?? {};
  const padding = new Padding(split);
  const padded = Math.max(await padding.earns(risk, 1), await padding.earns(risk, EASED_OVERTIME));
  const called = sum(answer.standby ?? [], ({ chance }) => chance);
  return [
    {
      level,
      risk,
      expected,
      estimate: answer.risk ?? NaN,
      fitted,
      margin,
      padded,
      called,
      waiting: answer.standby?.length ?? 0,
      gap: padding.gap,
    },
  ];
}

function standbyCells(figures: Figures): ReportRow {
  const { expected, padded, called, waiting, gap } = figures;
  return {
    ...riskCells(figures),
    'on standby': figure(waiting, 1),
    called: figure(called, 1),
    'the better padding': figure(padded, 0),
    'padding’s gap, %': percent(gap),
    'gain, %': percent(expected / padded - 1),
    '7% over padding': met(expected >= 1.07 * padded),
  };
}

function riskCells({ level, fitted, estimate, margin, risk, expected }: Figures): ReportRow {
  return {
    'P, %': percent(level),
    'on its own history, %': percent(fitted),
    'estimate, %': percent(estimate),
    'give or take': percent(margin),
    'measured, %': percent(risk),
    'within 2 points': met(Math.abs(risk - level) <= 0.02),
    'net value': figure(expected, 0),
  };
}

function paddingCells(figures: Figures): ReportRow {
  const { expected, padded, eased, luckiest, gap, hindsight } = figures;
  const gain = expected / Math.max(padded, eased) - 1;
  return {
    ...riskCells(figures),
    padding: figure(padded, 0),
    'padding, overtime eased': figure(eased, 0),
    'gain on the better, %': percent(gain),
    '2% over padding': met(gain >= 0.02),
    'luckiest padding': figure(luckiest, 0),
    'padding’s gap, %': percent(gap),
    'with hindsight': figure(hindsight, 0),
  };
}

/** Plans on one half of the cases and replays on the other. Each run has the same time. */
function onSplits(
  measure: (split: Split, bench: Bench) => Promise<Figures[]>,
  cellsOf: (figures: Figures) => ReportRow,
  waiting?: number,
): Suite {
  return async function* suite(bench) {
    const { data, projects, wants } = bench;
    const all: Figures[] = [];
    for (const seed of SEEDS.filter((number) => wants(String(number)))) {
      const outcomes = await measure(await Split.of(data, projects, seed, waiting), bench);
      all.push(...outcomes);
      for (const figures of outcomes) yield { split: seed, ...cellsOf(figures) };
    }
    for (const own of Map.groupBy(all, ({ level }) => level).values()) {
      yield {
        split: 'mean',
        ...cellsOf(Object.fromEntries(Object.keys(own[0]).map((name) => [name, meanOf(own, (figures) => figures[name])]))),
      };
    }
  };
}

/** Every other kind is cut to a few cases. Its max_duration should be passed by one in ten of the cases that were cut. */
function* borrowing({ data }: Bench): Generator<ReportRow> {
  for (const count of [1, 3, 5, 10]) {
    const trials = SEEDS.flatMap((seed) => {
      const cases = shuffledCases(data, seed);
      const [all, few, rest] = [partOf(cases, () => true), partOf(cases, (at) => at < count), partOf(cases, (at) => at >= count)];
      const thin = [...cases.keys()].sort().filter((_, at) => at % 2 === seed % 2);
      const kinds = kindsOf(new Map([...all, ...[...few].filter(([kind]) => thin.includes(kind))]));
      return thin.map((kind) => ({
        later: rest.get(kind) ?? [],
        borrowed: kinds.get(kind)?.longest ?? NaN,
        own: quantile(few.get(kind) ?? [], LONGEST_SHARE),
      }));
    });
    const over = (way: 'borrowed' | 'own', of: (excess: number) => number): number =>
      meanOf(trials, (trial) => meanOf(trial.later, (minutes) => of(minutes - trial[way])));
    const passed = (excess: number): number => Number(excess > 0);
    const pinball = (excess: number): number => excess * (LONGEST_SHARE - Number(excess < 0));
    yield {
      cases: count,
      'passed, %': percent(over('borrowed', passed)),
      'own cases only, %': percent(over('own', passed)),
      'quantile loss, min': figure(over('borrowed', pinball)),
      'own cases only, min': figure(over('own', pinball)),
    };
  }
}

export const RISK_SUITES: Readonly<Record<string, Suite>> = {
  risk: onSplits(againstPadding, paddingCells),
  'risk-held-out': onSplits((split) => atLevels(split, '--hold-out'), riskCells),
  standby: onSplits(withStandby, standbyCells, STANDBY.waiting),
  borrowing,
};
