import { quoted } from '../cells/cell.ts';
import { splitList } from '../cells/lists.ts';
import { parseRank } from '../cells/ranks.ts';
import { formatCount, formatNumber } from '../format.ts';
import { warnOfDisagreement } from '../history/disagreement.ts';
import { kindsOf } from '../history/kinds.ts';
import { type NameIndex, nameKey, nearestName } from '../names.ts';
import type { Job, Project } from '../project.ts';
import { repeatId, repeatName } from '../repeats.ts';
import type { Sheet } from '../sheets.ts';
import { TABLES } from '../tables.ts';
import { JobNames } from './job-names.ts';
import type { Places } from './places.ts';
import { Repeater } from './repeats.ts';
import { indexNames, type Reader, readRows } from './rows.ts';
import type { JobRow, WindowReader } from './windows.ts';

interface Surroundings {
  readonly reader: Reader;
  readonly ids: Sheet['ids'];
  readonly places: Places;
  readonly resources: NameIndex;
  /** The days on which the first and the last shift start. */
  readonly firstDay: number;
  readonly lastDay: number;
  readonly lateCost: number | undefined;
  readonly workers: NameIndex;
  readonly windows: WindowReader;
  readonly history: Project['history'];
}

export interface Jobs {
  readonly jobs: Job[];
  /** The row of each job. */
  readonly rows: JobRow[];
  readonly names: JobNames;
}

/** What a site asks of every job there. */
interface SiteRules {
  readonly skills: readonly string[];
  readonly never: readonly number[];
  readonly prefer: readonly number[];
}

export function readHistory(sheet: Sheet | undefined, reader: Reader): Project['history'] {
  const history = new Map<string, number[]>();
  for (const row of readRows('history', TABLES.history, sheet, reader)) {
    const { kind, duration } = row.cells;
    reader.slips?.kind.see(row, 'kind', [kind]);
    if (kind === undefined || duration === undefined) continue;
    const durations = history.get(nameKey(kind)) ?? [];
    durations.push(duration);
    history.set(nameKey(kind), durations);
  }
  for (const durations of history.values()) durations.sort((a, b) => a - b);
  return history;
}

function lackOfHistory(kind: string | undefined, history: Project['history']): string {
  const meant = kind === undefined ? undefined : nearestName(kind, history.keys());
  return meant === undefined ? 'give it a kind that history lists' : `write the kind ${quoted(meant)} if you meant that`;
}

/** History fills an empty duration with the kind's median, and an empty max_duration with its 90th percentile. */
function readDurations(row: JobRow, history: Project['history']): Pick<Job, 'duration' | 'maxDuration'> {
  const { kind, max_duration: longest } = row.cells;
  const past = kind === undefined ? undefined : kindsOf(history).get(nameKey(kind));
  const duration = row.cells.duration ?? (past && Math.min(past.usual, longest ?? Infinity));
  if (duration === undefined) {
    row.fault('duration', 'This job has no duration.', `Write minutes such as 90, or ${lackOfHistory(kind, history)}.`);
    return { duration: 0, maxDuration: 0 };
  }
  if (longest !== undefined && longest < duration) {
    row.fault(
      'max_duration',
      `This is shorter than the usual ${formatNumber(duration)} min.`,
      'Write the whole duration of a bad day, or clear it.',
    );
  }
  return { duration, maxDuration: Math.max(duration, longest ?? past?.longest ?? 0) };
}

function warnOfMixedDefaults(rows: readonly JobRow[], jobs: readonly Job[]): void {
  const byDefault = rows.filter(
    (row) =>
      row.cells.required === undefined &&
      row.cells.value === undefined &&
      row.cells.priority === undefined &&
      !row.hasFault('value', 'required'),
  );
  if (byDefault.length === 0 || jobs.every((job) => job.required)) return;
  const problem = `${formatCount(byDefault.length, 'job has', 'jobs have')} no value and so ${byDefault.length === 1 ? 'counts' : 'count'} as required, unlike other jobs.`;
  byDefault[0].warn('required', problem, 'Give a value, or write yes or no under required.');
}

function readSiteRules({ places, workers, reader }: Surroundings): SiteRules[] {
  return places.rows.map((row) => {
    const skills = splitList(row.cells.skills ?? '');
    reader.slips?.skills.see(row, 'skills', skills);
    const [never, prefer] = (['never', 'prefer'] as const).map((column) => row.referAll(column, row.cells[column], workers, 'worker'));
    return { skills, never, prefer };
  });
}

const unlessEmpty = <Item>(list: readonly Item[] | undefined): readonly Item[] | undefined => (list?.length ? list : undefined);

/** Who may do a job, and who should. */
function readWho(
  row: JobRow,
  site: SiteRules | undefined,
  { workers, reader }: Surroundings,
): Pick<Job, 'skills' | 'worker' | 'never' | 'prefer'> {
  const { cells } = row;
  const skills = splitList(cells.skills ?? '');
  reader.slips?.skills.see(row, 'skills', skills);
  const never = row.referAll('never', cells.never, workers, 'worker');
  return {
    skills: skills.concat(site?.skills.filter((skill) => !skills.some((own) => nameKey(own) === nameKey(skill))) ?? []),
    worker: row.refer('worker', cells.worker, workers, 'worker'),
    never: unlessEmpty(site?.never.length ? [...new Set([...never, ...site.never])] : never),
    prefer: unlessEmpty(row.referAll('prefer', cells.prefer, workers, 'worker')) ?? unlessEmpty(site?.prefer),
  };
}

function readLoads(row: JobRow): Pick<Job, 'load' | 'maxLoad'> {
  const { load, max_load: maxLoad = load } = row.cells;
  if (maxLoad === undefined) return {};
  if (maxLoad < (load ?? 0))
    row.fault('max_load', `This is below the usual load of ${formatNumber(load ?? 0)}.`, 'Write the whole load of a bad day, or clear it.');
  return { load: load ?? 0, maxLoad };
}

/** All that the days of a repeating row have in common. */
function readJob(
  row: JobRow,
  siteRules: readonly SiteRules[],
  clients: Map<string, string>,
  surroundings: Surroundings,
): Omit<Job, 'windows'> {
  const { cells } = row;
  const { places, history, resources, lastDay, lateCost, reader } = surroundings;
  const { value = 0, min_value: minValue = value } = cells;
  if (minValue > value && !row.hasFault('value'))
    row.fault('min_value', `This is above the job’s value of ${formatNumber(value)}.`, 'Lower it, or clear it.');
  reader.slips?.kind.see(row, 'kind', [cells.kind]);
  const site = row.refer('site', cells.site, places.names, 'site');
  const client = cells.client ?? (site === undefined ? undefined : places.sites[site].name);
  if (client !== undefined && !clients.has(nameKey(client))) clients.set(nameKey(client), client);
  const priority = cells.priority === undefined ? undefined : row.accept('priority', parseRank(cells.priority));
  const canWait = priority !== undefined && (cells.last_date ?? Infinity) > lastDay;
  return {
    name: cells.name ?? '',
    ...readDurations(row, history),
    value,
    minValue,
    required: cells.required ?? (cells.value === undefined && !canWait),
    site,
    ...readWho(row, site === undefined ? undefined : siteRules.at(site), surroundings),
    kind: cells.kind,
    meanValue: cells.mean_value,
    valueSpread: cells.value_spread,
    lateCost: cells.due && (cells.late_cost ?? lateCost),
    ...readLoads(row),
    size: cells.size,
    client: client && clients.get(nameKey(client)),
    priority,
    people: cells.people === 1 ? undefined : cells.people,
    resources: unlessEmpty(row.referAll('resources', cells.resources, resources, 'resource')),
  };
}

export function readJobs(rows: readonly JobRow[], surroundings: Surroundings): Jobs {
  const { windows, history, ids, firstDay, lastDay } = surroundings;
  const read: Jobs = { jobs: [], rows: [], names: new JobNames() };
  const [rowNames, siteRules, clients] = [indexNames(rows), readSiteRules(surroundings), new Map<string, string>()];
  const repeater = new Repeater('jobs', rows.length);
  for (const row of rows) {
    const job = readJob(row, siteRules, clients, surroundings);
    const days = repeater.daysOf(row, firstDay, lastDay, row.cells.days && windows.datedColumn(row));
    const positions = days.map((day) => {
      const name = day === undefined ? job.name : repeatName(job.name, day);
      const twin = day === undefined ? undefined : rowNames.find(name);
      if (twin !== undefined) row.fault('days', `${quoted(name)} is also the name in row ${rows[twin].number}.`, 'Rename one of the two.');
      read.names.add(name, { jobs: [read.jobs.length] });
      read.rows.push(row);
      return read.jobs.push({ ...job, id: repeatId(ids?.[row.index], day), name, ...windows.read(row, day ?? row.cells.date) }) - 1;
    });
    if (days.every((day) => day !== undefined)) read.names.add(job.name, { jobs: positions, days });
  }
  warnOfMixedDefaults(rows, read.jobs);
  const byKind = history.size > 0 ? Map.groupBy(rows, (row) => nameKey(row.cells.kind ?? '')) : undefined;
  for (const [key, kind] of kindsOf(history)) warnOfDisagreement(byKind?.get(key) ?? [], kind);
  return read;
}
