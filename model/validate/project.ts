import { type Fault, type Findings, InputError } from '../faults.ts';
import { readLogs } from '../logs/read.ts';
import type { Project } from '../project.ts';
import type { Sheets } from '../sheets.ts';
import { readStreetTimes } from '../streets/times.ts';
import { TABLE_NAMES, TABLES } from '../tables.ts';
import { entriesByJob, readActuals, withActuals, withFinished } from '../today/actuals.ts';
import { withoutTimeAway } from '../today/away.ts';
import { Zone } from '../zone.ts';
import { warnOfClockSlips } from './clock-slips.ts';
import { warnOfHopelessTies } from './hopeless-ties.ts';
import { warnOfIdleRules } from './idle-rules.ts';
import { readHistory, readJobs } from './jobs.ts';
import { readLinks } from './links.ts';
import { settleNotes } from './notes.ts';
import { readPlaces } from './places.ts';
import { readMeasures, readSensors } from './purchases.ts';
import { readResources } from './resources.ts';
import { type Reader, readRows } from './rows.ts';
import { readScenarios } from './scenarios.ts';
import { readSettings } from './settings.ts';
import { SlipWatch } from './slips.ts';
import { readStaff } from './staff.ts';
import { warnOfStrayPositions } from './stray-positions.ts';
import { checkTrips } from './trips.ts';
import { WindowReader } from './windows.ts';

export interface Validation extends Findings {
  /** Only where there are no faults. */
  readonly project?: Project;
}

function inReadingOrder(faults: Fault[]): Fault[] {
  const rank = (fault: Fault): number => (TABLE_NAMES as string[]).indexOf(fault.table);
  return faults.sort((a, b) => rank(a) - rank(b) || (a.row ?? 0) - (b.row ?? 0));
}

function readProject(sheets: Sheets, now: number): Validation {
  const findings: Findings = { faults: [], warnings: [] };
  for (const table of ['shifts', 'jobs'] as const) {
    if (!sheets[table])
      findings.faults.push({ table, problem: 'This table is missing.', remedy: `Add ${table}.csv, or a sheet called ${table}.` });
  }
  const { lateCost, trafficFactor, ...settings } = readSettings(sheets.settings, findings);
  const slips = { skills: new SlipWatch(), kind: new SlipWatch(), scenario: new SlipWatch() };
  const reader: Reader = { ...findings, dateOrder: settings.dateOrder, decimalMark: settings.decimalMark, slips };
  const zone = new Zone(settings.timeZone);
  const places = readPlaces(sheets, reader);
  const shiftRows = readRows('shifts', TABLES.shifts, sheets.shifts, reader);
  const jobRows = readRows('jobs', TABLES.jobs, sheets.jobs, reader);

  const dates = [
    ...shiftRows.map(({ cells }) => cells.date ?? cells.start?.day ?? cells.end?.day),
    ...jobRows.map(({ cells }) => cells.date ?? cells.earliest?.day ?? cells.latest?.day ?? cells.start?.day),
  ].filter((day) => day !== undefined);
  const today = zone.dayAt(now / 60_000);
  const staff = readStaff(sheets, shiftRows, {
    reader,
    sites: places.names,
    zone,
    today: dates.length > 0 ? undefined : today,
    firstDay: dates.reduce((a, b) => Math.min(a, b), dates.at(0) ?? today),
  });
  const shiftDays = staff.shifts.map(({ start }) => zone.dayAt(start)).sort((a, b) => a - b);
  const onlyDay = shiftDays.at(0) === shiftDays.at(-1) ? shiftDays.at(0) : undefined;
  const actuals = readActuals(sheets.actuals, jobRows, { reader, staff, zone, onlyDay });
  const history = withFinished(readHistory(sheets.history, reader), actuals);
  const { resources, names: resourceNames } = readResources(sheets.resources, reader);
  const logs = readLogs(sheets.logs, jobRows, reader, settings.fillValue);
  const work = readJobs(jobRows, {
    reader,
    ids: sheets.jobs?.ids,
    places,
    workers: staff.names,
    resources: resourceNames,
    windows: new WindowReader(zone, staff.shifts),
    history,
    firstDay: shiftDays.at(0) ?? today,
    lastDay: shiftDays.at(-1) ?? today,
    lateCost,
  });
  const { jobs, names: jobNames, rows: rowOfJob } = work;
  const links = readLinks(sheets.links, jobNames, reader);
  checkTrips(places, staff, jobs, reader);
  const streetTimes = readStreetTimes(sheets, { ...places, ...staff, jobs }, trafficFactor, findings);

  const byJob = entriesByJob(actuals, work, dates.length > 0);
  const started = (job: number): boolean => byJob.get(job)?.some(({ missed }) => !missed) ?? false;
  const left = withoutTimeAway(sheets.away, { ...staff, jobs, sites: places.sites }, { reader, zone, onlyDay, started });

  const project: Project = {
    workers: staff.workers,
    shifts: left.shifts,
    jobs: withActuals({ ...left, workers: staff.workers }, byJob),
    sites: places.sites,
    onGlobe: places.onGlobe,
    trips: places.trips,
    streetTimes,
    links: links.links.length > 0 ? links.links : undefined,
    resources: jobs.some((job) => job.resources) ? resources : undefined,
    scenarios: readScenarios(sheets.scenarios, { reader, staff: { ...staff, shifts: left.shifts }, jobs: work, zone }),
    sensors: readSensors(sheets.sensors, jobNames, reader),
    measures: readMeasures(sheets.measures, staff.names, jobNames, reader),
    history,
    logs,
    settings,
  };
  warnOfClockSlips(shiftRows, jobRows, staff.shifts, zone);
  warnOfStrayPositions(places);
  if (findings.faults.length === 0) {
    const stated = { ...project, jobs, shifts: staff.shifts };
    warnOfIdleRules(stated, rowOfJob);
    warnOfHopelessTies(stated, zone, rowOfJob, links.rows);
  }
  const faults = inReadingOrder(findings.faults);
  return { faults, warnings: inReadingOrder(findings.warnings), project: faults.length === 0 ? project : undefined };
}

/** Checks every table and finds all faults at once. `now` (ms) says which day a project with no dates is for. */
export function validate(sheets: Sheets, now: number = Date.now()): Validation {
  // In a project file, it is on record which columns are notes.
  if (sheets.jobs?.ids) return readProject(sheets, now);
  const { findings, notices } = settleNotes(sheets, (settled) => readProject(settled, now));
  return { ...findings, warnings: [...notices, ...findings.warnings] };
}

/** Tables from outside as a project file should keep them: what does not read as a rule is marked as a note. */
export function withNotesSettled(sheets: Sheets): { sheets: Sheets; notices: Fault[] } {
  return settleNotes(sheets, (settled) => readProject(settled, Date.now()));
}

/** As `validate`, but throws an InputError where there are faults. */
export function validProject(sheets: Sheets, now?: number): { project: Project; warnings: Fault[] } {
  const { project, faults, warnings } = validate(sheets, now);
  if (!project) throw new InputError(faults);
  return { project, warnings };
}
