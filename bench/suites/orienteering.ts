import { sum } from '../../solver/core/numbers.ts';
import { headroom } from '../product.ts';
import { casesOf, type Published } from '../sensors/networks.ts';
import { median, spreadOf, totalRow } from '../sensors/totals.ts';
import { figure, met, type ReportRow, type Suite } from '../suite.ts';

/** The authors' logs are good to about 1e-5, and one of their bounds is 3e-4 too low. */
const LOG_TOLERANCE = 2e-5;
const BOUND_TOLERANCE = 3e-4;

function against(value: number, published: Published | undefined): string {
  if (!published) return '–';
  if (value < published.value - LOG_TOLERANCE) return 'BELOW';
  if (value > published.bound + BOUND_TOLERANCE) return 'ABOVE THE BOUND';
  return value > published.value + LOG_TOLERANCE ? 'better' : 'equal';
}

/** Proves every instance of these networks. The baselines are planning blind and, where there is one, the authors' run. */
export function proofs(networks: readonly string[], mostSeconds: number, medianSeconds: number): Suite {
  return async function* ({ data, wants }) {
    const rows: ReportRow[] = [];
    for (const { name, args, published } of await casesOf(data, networks)) {
      if (!wants(name)) continue;
      const { value, bound, status, seconds, sensing } = headroom('sensors', ...args, '--time-limit', Math.max(10, mostSeconds));
      const verdict = against(value ?? NaN, published);
      rows.push({
        instance: name,
        guarantee: figure(value, 6),
        bound: figure(bound, 6),
        status,
        seconds: figure(seconds),
        blind: figure(sensing?.blind, 6),
        published: figure(published?.value, 6),
        'its bound': figure(published?.bound, 6),
        'its seconds': figure(published?.seconds, 0),
        against: verdict,
        target: met(status === 'optimal' && seconds <= mostSeconds && !/BELOW|ABOVE/.test(verdict)),
      });
      yield rows[rows.length - 1];
    }
    if (rows.length === 0) return;
    const count = (column: string, cell: string): number => sum(rows, (row) => Number(row[column] === cell));
    const seconds = rows.map((row) => Number(row.seconds));
    yield totalRow(rows[0], {
      instance: `all ${rows.length}`,
      status: `${count('status', 'optimal')} proven`,
      seconds: spreadOf(seconds),
      against: `${count('against', 'better')} better`,
      target: met(count('target', 'met') === rows.length && median(seconds) < medianSeconds),
    });
  };
}

const COMPARED_LIMITS = [25, 50];
const BENDERS_SECONDS = 20;

/** Branch and price against our own logic Benders. Where that is cut off, the ratio is a lower bound. */
export const againstBenders: Suite = async function* ({ data, wants }) {
  const rows: ReportRow[] = [];
  for (const { name, limit, args } of await casesOf(data, ['ts1n15', 'ts3n16'])) {
    if (!COMPARED_LIMITS.includes(limit) || !wants(name)) continue;
    const [price, benders] = ['price', 'benders'].map((method) =>
      headroom('sensors', ...args, '--method', method, '--time-limit', BENDERS_SECONDS),
    );
    const agree = benders.status !== 'optimal' || Math.abs((price.value ?? NaN) - (benders.value ?? NaN)) < 2e-6;
    rows.push({
      instance: name,
      guarantee: figure(price.value, 6),
      seconds: figure(price.seconds),
      benders: figure(benders.value, 6),
      'its status': benders.status === 'optimal' ? 'optimal' : 'CUT OFF',
      'its seconds': figure(benders.seconds),
      ratio: figure(benders.seconds / price.seconds, 1),
      target: agree ? met(benders.seconds >= 30 * price.seconds) : 'DISAGREE',
    });
    yield rows[rows.length - 1];
  }
  const [ours, theirs] = ['seconds', 'its seconds'].map((column) => sum(rows, (row) => Number(row[column])));
  if (rows.length > 0)
    yield totalRow(rows[0], {
      instance: `all ${rows.length}`,
      seconds: figure(ours),
      'its seconds': figure(theirs),
      ratio: figure(theirs / ours, 1),
      target: met(theirs >= 30 * ours),
    });
};

const FEW_PLANS_SECONDS = 20;

/** Two and three prepared plans. The baselines are planning blind, which is one plan, and the authors' proven optima. */
export const fewPlans: Suite = async function* ({ data, wants }) {
  const rows: ReportRow[] = [];
  for (const { name, args, published } of await casesOf(data, ['ts2n10', 'ts1n15'])) {
    for (const plans of [2, 3].filter((count) => wants(`${name}-K${count}`))) {
      const { value, status, seconds, sensing } = headroom('sensors', ...args, '--plans', plans, '--time-limit', FEW_PLANS_SECONDS);
      const known = published?.withPlans.get(plans);
      rows.push({
        instance: `${name}-K${plans}`,
        guarantee: figure(value, 6),
        status,
        seconds: figure(seconds),
        blind: figure(sensing?.blind, 6),
        published: figure(known, 6),
        target: known === undefined ? '–' : met(Math.abs((value ?? NaN) - known) < LOG_TOLERANCE),
      });
      yield rows[rows.length - 1];
    }
  }
  if (rows.length === 0) return;
  const seconds = rows.map((row) => Number(row.seconds));
  yield totalRow(rows[0], {
    instance: `all ${rows.length}`,
    status: `${sum(rows, (row) => Number(row.status === 'optimal'))} proven`,
    seconds: spreadOf(seconds),
    published: `${sum(rows, (row) => Number(row.target === 'met'))} of ${sum(rows, (row) => Number(row.target !== '–'))} equal`,
    target: met(median(seconds) < 5 && rows.every((row) => row.target !== 'MISSED')),
  });
};
