/** Links, jobs for several people and resources that no plan can honour. They are warnings, since a plan can still leave their jobs out. */
import { quoted } from '../cells/cell.ts';
import { formatCount, formatList, formatMinutes, formatNumber } from '../format.ts';
import { nameKey } from '../names.ts';
import type { Job, Link, Project, Shift } from '../project.ts';
import type { Zone } from '../zone.ts';
import { circlesOfLinks } from './link-circles.ts';
import type { LinkRow } from './links.ts';
import type { JobRow } from './windows.ts';

/** No plan starts a job before `first` or after `last`. */
interface Starts {
  readonly first: number;
  readonly last: number;
}

interface Chance extends Starts {
  readonly worker: number;
}

/** Checking must not hold up typing, so only so many pairs of a job and a shift are looked at. */
const MOST_PAIRS = 1_000_000;
const TOLERANCE = 1e-6;

/** Which shifts could take a job, by their hours and skills alone. */
class Chances {
  private readonly project: Project;
  private readonly skills: Set<string>[];
  private readonly known = new Map<number, Chance[]>();
  private pairs = 0;

  constructor(project: Project) {
    this.project = project;
    this.skills = project.shifts.map(({ worker, skills = [] }) => new Set([...project.workers[worker].skills, ...skills].map(nameKey)));
  }

  /** Undefined once there has been too much to check. */
  of(at: number): readonly Chance[] | undefined {
    const { jobs, shifts } = this.project;
    const [job, known] = [jobs[at], this.known.get(at)];
    this.pairs += known?.length ?? shifts.length * job.windows.length;
    if (this.pairs > MOST_PAIRS) return undefined;
    if (known) return known;
    const needed = job.skills.map(nameKey);
    const chances = shifts.flatMap((shift, s) =>
      isOpenTo(job, shift) && needed.every((skill) => this.skills[s].has(skill))
        ? startsOn(job, shift).map((starts) => ({ ...starts, worker: shift.worker }))
        : [],
    );
    this.known.set(at, chances);
    return chances;
  }
}

function isOpenTo({ day, worker, never }: Job, shift: Shift): boolean {
  return (
    (!day || (shift.start < day.end && shift.end > day.start)) &&
    (worker ?? shift.worker) === shift.worker &&
    !never?.includes(shift.worker)
  );
}

function startsOn({ windows, duration }: Job, { start, end, overtimeLimit }: Shift): Starts[] {
  return windows
    .map(({ earliest, latest, pinnedStart, lastStart }) => ({
      first: Math.max(start, earliest, pinnedStart ?? -Infinity),
      last: Math.min(Math.min(latest, end + overtimeLimit) - duration, pinnedStart ?? lastStart ?? Infinity),
    }))
    .filter(({ first, last }) => first <= last + TOLERANCE);
}

const reachOf = (chances: readonly Starts[]): Starts => ({
  first: chances.reduce((least, { first }) => Math.min(least, first), Infinity),
  last: chances.reduce((most, { last }) => Math.max(most, last), -Infinity),
});

/** The most workers who could start a job at one moment. */
function mostTogether(chances: readonly Chance[]): number {
  const closing = chances.toSorted((a, b) => a.last - b.last);
  const ready = new Map<number, number>();
  let [most, closed] = [0, 0];
  for (const { first, worker } of chances.toSorted((a, b) => a.first - b.first)) {
    for (; closing[closed].last + TOLERANCE < first; closed++) {
      const left = (ready.get(closing[closed].worker) ?? 0) - 1;
      if (left > 0) ready.set(closing[closed].worker, left);
      else ready.delete(closing[closed].worker);
    }
    most = Math.max(most, ready.set(worker, (ready.get(worker) ?? 0) + 1).size);
  }
  return most;
}

function warnOfLink(link: Link, row: LinkRow, { jobs, settings }: Project, chances: Chances, stretch: number): void {
  const { first, then, minGap, maxGap, from, sameWorker } = link;
  const [firstName, thenName] = [row.cells.first, row.cells.then].map((name) => quoted(name ?? ''));
  const never = (column: 'min_gap' | 'max_gap' | 'same_worker', why: string, remedy: string): void =>
    row.warn(column, `${why}, so a plan cannot hold both jobs.`, remedy);
  const overrun = from === 'end' && settings.overrunsPerShift > 0 ? jobs[first].maxDuration - jobs[first].duration : 0;
  if (maxGap - minGap < overrun - TOLERANCE) {
    const why = `${firstName} may overrun by ${formatMinutes(overrun)}, and the gap may vary by only ${formatMinutes(maxGap - minGap)}`;
    return never('max_gap', why, `Raise it to ${formatMinutes(minGap + overrun)} or more, or count the gap from the start.`);
  }
  const [firsts, thens] = [chances.of(first), chances.of(then)];
  // A job that fits no shift has a reason of its own.
  if (!firsts?.length || !thens?.length) return;
  const [a, b] = [reachOf(firsts), reachOf(thens)];
  const lead = from === 'end' ? jobs[first].duration : 0;
  const [widest, narrowest] = [b.last - a.first - lead, b.first - a.last - lead - (from === 'end' ? stretch : 0)];
  const workers = new Set(firsts.map(({ worker }) => worker));
  if (widest < -TOLERANCE)
    never('min_gap', `${thenName} has to start before ${firstName} can ${from}`, 'Swap the two, or change their times.');
  else if (widest < minGap - TOLERANCE)
    never(
      'min_gap',
      `${thenName} can start at most ${formatMinutes(widest)} after ${firstName} ${from}s`,
      'Shorten the gap, or change their times.',
    );
  else if (narrowest > maxGap + TOLERANCE)
    never(
      'max_gap',
      `${thenName} starts at least ${formatMinutes(narrowest)} after ${firstName} ${from}s`,
      'Allow a longer gap, or change their times.',
    );
  else if (sameWorker === true && !thens.some(({ worker }) => workers.has(worker)))
    never('same_worker', `No one worker can do ${firstName} and ${thenName}`, 'Clear this, or check skills and shifts.');
  else if (sameWorker === false && workers.size === 1 && thens.every(({ worker }) => workers.has(worker)))
    never('same_worker', `Only one worker can do ${firstName} and ${thenName}`, 'Clear this, or add a shift for another.');
}

function warnOfCircles(project: Project, rows: readonly LinkRow[], stretch: number): void {
  for (const circle of circlesOfLinks(project, stretch)) {
    const own = [...new Set(circle.map((link) => rows[link]))].sort((a, b) => a.number - b.number);
    const names = [...new Set(own.flatMap(({ cells }) => [cells.first, cells.then]))].map((name) => quoted(name ?? ''));
    const problem = `The links in rows ${formatList(own.map(({ number }) => String(number)))} go round in a circle that no times can meet, so a plan cannot hold all of ${formatList(names)}.`;
    own[own.length - 1].warn('then', problem, 'Delete one of those links, or loosen their gaps.');
  }
}

function warnOfTeams({ jobs, workers }: Project, rows: readonly JobRow[], chances: Chances): void {
  const told = new Set<JobRow>();
  for (const [at, { name, people = 1, worker }] of jobs.entries()) {
    const own = people > 1 && !told.has(rows[at]) ? chances.of(at) : undefined;
    const most = own?.length ? mostTogether(own) : people;
    if (most >= people) continue;
    told.add(rows[at]);
    const problem = `${quoted(name)} needs ${formatNumber(people)} people, but`;
    if (worker === undefined)
      rows[at].warn(
        'people',
        `${problem} only ${most} who may do it ${most === 1 ? 'is' : 'are'} on shift at once.`,
        'Add a shift, or lower this.',
      );
    else
      rows[at].warn('worker', `${problem} only ${quoted(workers[worker].name)} may do it.`, 'Clear this, and write the name under prefer.');
  }
}

function warnOfResources({ jobs, shifts, resources = [] }: Project, zone: Zone, rows: readonly JobRow[]): void {
  const days = new Set(shifts.map(({ start }) => zone.dayAt(start)));
  const uses = [...jobs.keys()].flatMap((job) => jobs[job].resources?.map((resource) => ({ job, resource })) ?? []);
  for (const [resource, own] of Map.groupBy(uses, (use) => use.resource)) {
    const { name, atOnce, perDay, onDays } = resources[resource];
    const special = [...onDays].filter(([day]) => days.has(day));
    const ordinary = days.size > special.length ? (days.size - special.length) * perDay : 0;
    const room = atOnce === 0 ? 0 : special.reduce((all, [, limit]) => all + limit, ordinary);
    const required = own.filter(({ job }) => jobs[job].required);
    if (days.size === 0 || (room > 0 && required.length <= room)) continue;
    const problem =
      room === 0
        ? `${quoted(name)} is never available, so no job that needs it can be planned.`
        : `${formatCount(required.length, 'required job')} need ${quoted(name)}, and its limits per day allow ${formatNumber(room)} in all.`;
    rows[(required.at(0) ?? own[0]).job].warn('resources', problem, 'Raise its limits under resources, or expect jobs to be left out.');
  }
}

/** `jobRows` and `linkRows` give the row of each job and link. */
export function warnOfHopelessTies(project: Project, zone: Zone, jobRows: readonly JobRow[], linkRows: readonly LinkRow[]): void {
  const { jobs, shifts, links = [] } = project;
  if (project.resources) warnOfResources(project, zone, jobRows);
  if (links.length === 0 && jobs.every(({ people }) => people === undefined)) return;
  const chances = new Chances(project);
  const stretch = shifts.reduce((most, { pause }) => Math.max(most, pause ? pause.end - pause.start : 0), 0);
  warnOfCircles(project, linkRows, stretch);
  warnOfTeams(project, jobRows, chances);
  for (const [at, link] of links.entries()) warnOfLink(link, linkRows[at], project, chances, stretch);
}
