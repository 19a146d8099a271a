import { quoted } from '../cells/cell.ts';
import type { CellValues } from '../cells/parse.ts';
import type { Findings } from '../faults.ts';
import { formatNumber } from '../format.ts';
import { headingKey, nearestName } from '../names.ts';
import type { Settings } from '../project.ts';
import { SETTING_NAMES, type SettingName, SETTINGS } from '../settings.ts';
import type { Sheet } from '../sheets.ts';
import { TABLES } from '../tables.ts';
import { machineTimeZone, Zone } from '../zone.ts';
import { readRows, type Row } from './rows.ts';

type SettingRow = Row<typeof TABLES.settings>;

const LEAST_DOUBTED_DELAY = 5;

export function settingNamed(text: string): SettingName | undefined {
  return SETTING_NAMES.find((name) => headingKey(name) === headingKey(text));
}

export function unknownSettingRemedy(text: string): string {
  const meant = nearestName(text, SETTING_NAMES);
  return meant ? `Write ${meant} if you meant that.` : `The settings are ${SETTING_NAMES.join(', ')}.`;
}

function rowsByName(rows: SettingRow[]): Map<SettingName, SettingRow> {
  const named = new Map<SettingName, SettingRow>();
  for (const row of rows) {
    const { setting } = row.cells;
    if (setting === undefined) continue;
    const name = settingNamed(setting);
    if (!name) row.fault('setting', `There is no setting called ${quoted(setting)}.`, unknownSettingRemedy(setting));
    else if (named.has(name)) row.fault('setting', `${name} is also set in row ${named.get(name)?.number}.`, 'Keep one of the two rows.');
    else named.set(name, row);
  }
  return named;
}

function knownZone(row: SettingRow | undefined): string {
  const id = row?.cells.value;
  if (!row || id === undefined) return machineTimeZone();
  try {
    return new Zone(id).id;
  } catch {
    row.fault('value', `${quoted(id)} is not a time zone.`, 'Write a region and city, such as Europe/Berlin, or UTC.');
    return 'UTC';
  }
}

export function readSettings(
  sheet: Sheet | undefined,
  findings: Findings,
): Settings & { readonly lateCost?: number; readonly trafficFactor: number } {
  // The decimal mark decides how the other settings are read, so it is read first, on its own.
  const written = rowsByName(readRows('settings', TABLES.settings, sheet, { faults: [], warnings: [] })).get('decimal_mark')?.cells.value;
  const decimalMark = SETTINGS.decimal_mark.choices.find((mark) => mark === written?.toLowerCase());
  const rows = rowsByName(readRows('settings', TABLES.settings, sheet, { ...findings, decimalMark }));

  function get<Name extends SettingName>(name: Name): CellValues[(typeof SETTINGS)[Name]['kind']] | undefined {
    const row = rows.get(name);
    return row?.cells.value === undefined ? undefined : row.parse('value', row.cells.value, SETTINGS[name]);
  }

  const dropTotal = get('drop_total');
  const wholeDrops = get('whole_drops') ?? false;
  if (wholeDrops && dropTotal !== undefined) {
    rows.get('whole_drops')?.fault('value', 'whole_drops cannot be used with drop_total.', 'Clear one of the two.');
  }
  const absences = get('absences') ?? 0;
  if (!Number.isInteger(absences)) {
    const problem = `Only Staffing counts part of an absence. Elsewhere ${formatNumber(absences)} counts as ${Math.floor(absences)}.`;
    rows.get('absences')?.warn('value', problem, 'Write a whole number of workers.');
  }
  const travelDelay = get('travel_delay');
  const delayRow = rows.get('travel_delay');
  if (travelDelay !== undefined && travelDelay >= LEAST_DOUBTED_DELAY && !delayRow?.cells.value?.includes('%')) {
    const problem = `This makes a slow trip take ${formatNumber(1 + travelDelay)} times as long.`;
    delayRow?.warn('value', problem, `Write ${travelDelay}% if you meant that.`);
  }
  get('decimal_mark');
  const nouns = { job: get('job_noun'), worker: get('worker_noun') };
  return {
    overrunsPerShift: get('overruns_per_shift') ?? 1,
    overrunMinutes: get('overrun_minutes'),
    overrunJobs: get('overrun_jobs'),
    drops: get('drops') ?? (dropTotal === undefined ? 1 : Infinity),
    dropTotal: dropTotal ?? Infinity,
    wholeDrops,
    absences,
    sensorBudget: get('sensor_budget') ?? 1,
    fillValue: get('fill_value'),
    standbyCost: get('standby_cost'),
    missCost: get('miss_cost') ?? 1000,
    agencyCost: get('agency_cost'),
    speed: get('speed') ?? 30,
    travelCost: get('travel_cost') ?? 0,
    lateCost: get('late_cost'),
    trafficFactor: get('traffic_factor') ?? 1,
    worstLateCost: get('worst_late_cost'),
    preferenceCost: get('preference_cost'),
    newFaceCost: get('new_face_cost'),
    travelDelay,
    timeZone: knownZone(rows.get('time_zone')),
    currency: get('currency') ?? '',
    dateOrder: get('date_order') as Settings['dateOrder'],
    decimalMark,
    ...((nouns.job ?? nouns.worker) !== undefined && { nouns }),
  };
}
