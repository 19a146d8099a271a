import { formatNumber } from '../format.ts';
import { nameKey } from '../names.ts';
import type { Scenario, ScenarioChange, Shift } from '../project.ts';
import type { Sheet } from '../sheets.ts';
import { TABLES } from '../tables.ts';
import { MINUTES_PER_DAY, type Zone } from '../zone.ts';
import { instantOfCell } from './instants.ts';
import type { Jobs } from './jobs.ts';
import { type Reader, readRows, type Row } from './rows.ts';
import type { Staff } from './staff.ts';

type ScenarioRow = Row<typeof TABLES.scenarios>;

interface Surroundings {
  readonly reader: Reader;
  readonly staff: Staff;
  readonly jobs: Jobs;
  readonly zone: Zone;
}

type Prices = NonNullable<Scenario['prices']>;

function shiftsAffected(row: ScenarioRow, { staff, zone }: Surroundings): [number, Shift][] {
  const { subject, date } = row.cells;
  const worker = row.refer('subject', subject, staff.names, 'worker');
  const affected = [...staff.shifts.entries()].filter(
    ([, shift]) => shift.worker === worker && (date === undefined || zone.dayAt(shift.start) === date),
  );
  if (worker !== undefined && date !== undefined && affected.length === 0)
    row.warn('date', 'No shift of this worker starts on this day, so nothing changes.', 'Write the day on which the shift starts.');
  return affected;
}

function priceChanges(row: ScenarioRow, surroundings: Surroundings): Prices {
  const affected = shiftsAffected(row, surroundings);
  if (affected.length > 0 && affected.every(([, shift]) => shift.lateCallout === undefined)) {
    row.warn('subject', 'This worker is not on call then, so the price changes nothing.', 'Give the shift a late_callout.');
  }
  const { to: text } = row.cells;
  const to =
    text === undefined
      ? row.fault('to', 'The price on the day is missing.', 'Write a number.')
      : row.parse('to', text, TABLES.shifts.columns.late_callout);
  return to === undefined ? [] : affected.map(([shift]) => ({ shift, to }));
}

function workerChanges(row: ScenarioRow, surroundings: Surroundings): ScenarioChange[] {
  const { zone } = surroundings;
  const { change, to } = row.cells;
  const affected = shiftsAffected(row, surroundings);
  if (change === 'absent') return affected.map(([shift]) => ({ change, shift }));

  const time =
    to === undefined
      ? row.fault('to', 'The time they leave is missing.', 'Write a time such as 13:00.')
      : row.parse('to', to, TABLES.shifts.columns.end);
  if (!time) return [];
  if (time.day !== undefined) {
    const at = instantOfCell(row, 'to', time, time.day, zone);
    const thatDay = affected.filter(([, shift]) => shift.end > at && shift.start < zone.midnight(zone.dayAt(at) + 1));
    return thatDay.map(([shift]) => ({ change: 'leaves', shift, at }));
  }
  return affected.map(([shift, { start, end }]) => {
    const wall = zone.dayAt(start) * MINUTES_PER_DAY + time.minutes;
    const [sameDay, nextDay] = [zone.instantAt(wall), zone.instantAt(wall + MINUTES_PER_DAY)];
    return { change: 'leaves', shift, at: sameDay < start && nextDay <= end ? nextDay : sameDay };
  });
}

function jobChanges(row: ScenarioRow, change: 'duration' | 'value', { jobs, names }: Jobs): ScenarioChange[] {
  const { subject, date } = row.cells;
  const named = names.refer(row, 'subject', subject);
  const affected = named?.jobs.filter((_, at) => date === undefined || !named.days || named.days[at] === date) ?? [];
  if (named?.days && date !== undefined && affected.length === 0)
    row.warn('date', 'This job does not repeat on this day, so nothing changes.', 'Write one of its days, or clear the date.');
  const to =
    row.cells.to === undefined
      ? row.fault('to', `The new ${change} is missing.`, 'Write a number.')
      : row.parse('to', row.cells.to, TABLES.jobs.columns[change]);
  if (change === 'value' && to !== undefined && to < 0 && affected.some((job) => jobs[job].value > 0 && jobs[job].minValue >= 0))
    row.warn('to', 'The job loses more than all of its value, so doing it would cost money.', 'Write 0 if it is only worth nothing then.');
  return to === undefined ? [] : affected.map((job) => ({ change, job, to }));
}

export function readScenarios(sheet: Sheet | undefined, surroundings: Surroundings): Scenario[] {
  const scenarios = new Map<string, { name: string; probability?: number; changes: ScenarioChange[]; prices?: Prices }>();
  let total = 0;
  for (const row of readRows('scenarios', TABLES.scenarios, sheet, surroundings.reader)) {
    const { scenario: name = '', probability, change } = row.cells;
    surroundings.reader.slips?.scenario.see(row, 'scenario', [name]);
    const scenario = scenarios.get(nameKey(name)) ?? { name, changes: [] };
    scenarios.set(nameKey(name), scenario);
    if (change === 'duration' || change === 'value') scenario.changes.push(...jobChanges(row, change, surroundings.jobs));
    else if (change === 'price') scenario.prices = [...(scenario.prices ?? []), ...priceChanges(row, surroundings)];
    else if (change !== undefined) scenario.changes.push(...workerChanges(row, surroundings));

    if (probability === undefined || probability === scenario.probability) continue;
    if (scenario.probability !== undefined) {
      row.fault('probability', 'An earlier row gives this scenario another probability.', 'Give each scenario one probability.');
      continue;
    }
    scenario.probability = probability;
    total += probability;
    if (total > 1 + 1e-9)
      row.fault('probability', `With this one the probabilities add up to ${formatNumber(total)}.`, 'Lower them to add up to 1 at most.');
  }
  return [...scenarios.values()];
}
