/** What a column of her file can be read as: one of our columns, or something from which ours are worked out. */
import { type TableName, TABLES } from '../tables.ts';
import type { CellKind, ColumnDeclaration, TableDeclaration } from '../table-declaration.ts';

export interface Role extends ColumnDeclaration {
  /** The needed columns that it makes up for. */
  readonly gives?: readonly string[];
  /** Any number of columns may have it, each with a meaning of its own. */
  readonly many?: true;
  /** Its place in the screen's list. */
  readonly group?: string;
}

export type Roles = Readonly<Record<string, Role | undefined>>;

const role = (kind: CellKind, label: string, more: Partial<Role> = {}): Role => ({ kind, label, help: '', group: 'Worked out', ...more });
const tick = (label: string): Role => role('flag', label, { many: true, group: 'Yes or no' });

/** Columns of another table, which a row fills for the worker or site that it names. */
function about(table: 'workers' | 'sites', columns: readonly string[]): Roles {
  const declared: TableDeclaration['columns'] = TABLES[table].columns;
  const group = table === 'workers' ? 'About the worker' : 'About the site';
  return Object.fromEntries(columns.map((column) => [`${table}.${column}`, { ...declared[column], group }]));
}

const OF_A_WORKER: Roles = {
  skill: tick('Has this skill'),
  car: tick('Car, or else walks'),
  bike: tick('Cycles'),
  foot: tick('Walks'),
  sex: role('text', 'Female or male'),
};
const POSITION = role('text', 'Latitude and longitude');
const WEEKDAY = tick('Repeats on this weekday');

const WORKED_OUT: Partial<Record<TableName, Roles>> = {
  workers: OF_A_WORKER,
  shifts: {
    rota: role('text', 'That day’s shifts', { many: true, gives: ['start', 'end'] }),
    rota_end: role('text', 'That day’s end', { many: true }),
    rota_of: role('text', 'This person’s shifts', { many: true, gives: ['worker', 'start', 'end'] }),
    hours: role('text', 'Start and end', { gives: ['start', 'end'] }),
    length: role('duration', 'Length of the shift', { gives: ['end'] }),
    break: role('text', 'Break start and end'),
    weekday: WEEKDAY,
    ...OF_A_WORKER,
    ...about('workers', ['skills', 'base', 'overtime_cost', 'travel_by', 'max_hours', 'min_rest', 'turnover', 'capacity']),
  },
  jobs: {
    end: role('time', 'End', { gives: ['duration'] }),
    hours: role('text', 'Start and end', { gives: ['duration'] }),
    weekday: WEEKDAY,
    skill: tick('Needs this skill'),
    resource: tick('Uses this resource'),
    gap: tick('A gap between a client’s visits'),
    skill_and_gap: tick('This skill, and a gap'),
    ...about('sites', ['address', 'postcode', 'town', 'lat', 'lon', 'x', 'y']),
    'sites.position': { ...POSITION, group: 'About the site' },
  },
  logs: {
    of_day: role('text', 'That day’s figure', { many: true, gives: ['date'] }),
    of_job: role('text', 'This job’s figure', { many: true, gives: ['job'] }),
  },
  sites: { skill: tick('Needs this skill'), position: POSITION },
  travel: { destination: role('duration', 'Minutes to this site', { many: true, gives: ['to', 'minutes'] }) },
};

const known = new Map<TableName, Roles>();

export function rolesOf(table: TableName): Roles {
  const roles = known.get(table) ?? Object.assign(Object.create(null) as Roles, TABLES[table].columns, WORKED_OUT[table]);
  known.set(table, roles);
  return roles;
}

/** Several columns may fill a name or a list, and are then put together. */
export function takesMany(table: TableName, column: string): boolean {
  const declared = rolesOf(table)[column];
  return declared?.many ?? (declared?.kind === 'list' || /^(name|worker|client|(sites\.)?address)$/.test(column));
}

/** The needed columns that none of these roles fills. */
export function unfilled(table: TableName, columns: readonly (string | undefined)[]): string[] {
  const roles = rolesOf(table);
  const filled = new Set(columns.flatMap((column) => [column, ...(roles[column ?? '']?.gives ?? [])]));
  // A visit is named after its client, and a resource after its sheet.
  if (filled.has('client') || table === 'resources') filled.add('name');
  if (table === 'jobs' && columns.includes('end') && !filled.has('start') && !columns.includes('duration')) filled.delete('duration');
  return Object.keys(roles).filter((column) => roles[column]?.required && !filled.has(column));
}
