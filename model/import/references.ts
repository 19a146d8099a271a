/** Names in one table that stand for rows of another: a visit's client is its site, and a depot needs a position. */
import { quoted } from '../cells/cell.ts';
import { nameKey } from '../names.ts';
import { cellOf, filledRows, type Sheet, type Sheets } from '../sheets.ts';
import type { TableName } from '../tables.ts';
import { settingNamed } from '../validate/settings.ts';
import { choiceKey, NONE } from './choices.ts';
import { mostlyAmong, projectValues } from './evidence.ts';
import { Gathered, type Incoming, type Origin } from './gather.ts';
import { remark } from './part.ts';
import { isAddress } from './shapes.ts';

const POSITION = /^\s*(-?\d+(?:\.\d+)?)\s*[,; ]\s*(-?\d+(?:\.\d+)?)\s*$/;
const PREFERENCE_COST = '10';
const SAYS_WHERE_OR_WHO = ['lat', 'x', 'address', 'postcode', 'skills', 'never', 'prefer'];

function headingOf({ reading: { part } }: Origin, role: string): string | undefined {
  return part.headings[part.layout.columns.indexOf(role)];
}

function pairsIn(sheet: Sheet | undefined, note: string): (readonly [string, string])[] {
  return sheet?.rows.map((row) => [nameKey(cellOf(sheet, row, note)), cellOf(sheet, row, 'name')] as const) ?? [];
}

/** Her sheets may name a worker or a site by a number that its own sheet has beside the name. */
function translateKeys(incoming: Incoming, kept: Sheets, table: TableName, column: string, target: 'workers' | 'sites'): void {
  const [from, to] = [incoming[table], incoming[target] ?? new Gathered()];
  if (!from?.columns.includes(column)) return;
  const [cells, names, at] = [from.read(column), to.read('name'), from.place(column)];
  const known = new Set(names.map(nameKey));
  const byHeading = new Map<string, Map<string, string>>();
  for (const [row, origin] of from.origins.entries()) {
    const heading = headingOf(origin, column);
    if (heading === undefined || origin.reading.part.own || cells[row] === '' || known.has(nameKey(cells[row]))) continue;
    const keys =
      byHeading.get(heading) ??
      new Map([...pairsIn(kept[target], heading), ...to.read(heading).map((key, index) => [nameKey(key), names[index]] as const)]);
    byHeading.set(heading, keys);
    from.rows[row][at] = keys.get(nameKey(cells[row])) ?? from.rows[row][at];
  }
}

/** What a project and an import together hold in a column. */
function valuesIn(incoming: Incoming, kept: Sheets, table: TableName, column: string): string[] {
  return [...projectValues(kept, table, column), ...(incoming[table]?.read(column) ?? [])].filter(Boolean);
}

/** The sites that are known, to which others can be added. */
class Sites {
  readonly names: Set<string>;
  /** There are travel times, and they stand in for positions. */
  readonly timed: boolean;
  /** Without a table of sites, the travel times are the list of them. */
  private readonly closed: boolean;
  private readonly incoming: Incoming;

  constructor(incoming: Incoming, kept: Sheets) {
    const listed = valuesIn(incoming, kept, 'sites', 'name');
    this.incoming = incoming;
    this.timed = filledRows(kept.travel) + (incoming.travel?.rows.length ?? 0) > 0;
    this.closed = this.timed && listed.length === 0;
    this.names = new Set(
      (this.closed ? ['from', 'to'].flatMap((column) => valuesIn(incoming, kept, 'travel', column)) : listed).map(nameKey),
    );
  }

  has(name: string): boolean {
    return this.names.has(nameKey(name));
  }

  add(name: string, cells: Record<string, string>, origin: Origin): void {
    if (this.closed || this.has(name)) return;
    this.names.add(nameKey(name));
    (this.incoming.sites ??= new Gathered()).add({ name, ...cells }, { ...origin, implied: true });
  }
}

/** A visit is at its client's, where the sites say anything of the clients. An address in place of a site's name makes the site. */
function placeJobs(jobs: Gathered, sites: Sites, described: boolean): void {
  const clients = jobs.read('client');
  const atClients = (described || sites.timed) && mostlyAmong(clients.filter(Boolean), [...sites.names], 0.5);
  for (const [row, site] of jobs.read('site').entries()) {
    const origin = jobs.origins[row];
    if (site === '' && atClients && !origin.reading.part.own && !origin.implied) jobs.rows[row][jobs.place('site')] = clients[row];
    if (!sites.has(site) && isAddress(site)) sites.add(site, { address: site }, origin);
  }
}

/** A list of vehicles names its depot, which no sheet may place. */
function placeBases(workers: Gathered, sites: Sites): void {
  for (const [row, base] of workers.read('base').entries()) {
    const origin = workers.origins[row];
    const { part, questions, warnings } = origin.reading;
    if (base === '' || sites.has(base) || part.own) continue;
    const key = choiceKey('position', base);
    const position = POSITION.exec(part.choices[key] ?? '');
    if (position) sites.add(base, { lat: position[1], lon: position[2] }, origin);
    else if (isAddress(base)) sites.add(base, { address: base }, origin);
    else if (part.choices[key] === NONE || sites.names.size === 0) {
      workers.rows[row][workers.place('base')] = '';
      workers.rows[row][workers.place('base (note)')] = base;
      const problem = `${quoted(base)} has no position, so the trips from and to it are not counted.`;
      if (!warnings.some((said) => said.problem === problem))
        warnings.push(remark(part, problem, 'Add it under Sites, and make it the workers’ base.'));
    } else if (!questions.some((question) => question.key === key)) {
      const text = `No sheet says where ${quoted(base)} is. What are its latitude and longitude?`;
      questions.push({ key, text, answers: { [NONE]: 'Do not count the trips from and to it' }, example: '48.85, 2.35' });
    }
  }
}

/** Her list of regular carers would change nothing while anyone else costs no more. */
function pricePreference(incoming: Incoming, kept: Sheets): void {
  if (valuesIn(incoming, kept, 'settings', 'setting').some((name) => settingNamed(name) === 'preference_cost')) return;
  const origin = [incoming.sites, incoming.jobs]
    .flatMap(
      (rows) =>
        rows?.origins.filter((from, row) => !from.reading.part.own && headingOf(from, 'prefer') && rows.rows[row][rows.place('prefer')]) ??
        [],
    )
    .at(0);
  if (!origin) return;
  const { reading } = origin;
  (incoming.settings ??= new Gathered()).add({ setting: 'preference_cost', value: PREFERENCE_COST }, { reading, implied: true });
  const problem = `So that ${quoted(headingOf(origin, 'prefer') ?? '')} counts, a visit by anyone else costs ${PREFERENCE_COST}.`;
  reading.warnings.push(remark(reading.part, problem, 'Change it with the setting preference_cost.'));
}

export function resolveReferences(incoming: Incoming, kept: Sheets): void {
  translateKeys(incoming, kept, 'shifts', 'worker', 'workers');
  for (const column of ['client', 'site']) translateKeys(incoming, kept, 'jobs', column, 'sites');
  const sites = new Sites(incoming, kept);
  const described = SAYS_WHERE_OR_WHO.some((column) => valuesIn(incoming, kept, 'sites', column).length > 0);
  if (incoming.jobs) placeJobs(incoming.jobs, sites, described);
  if (incoming.workers && !sites.timed) placeBases(incoming.workers, sites);
  pricePreference(incoming, kept);
}
