import { type Fault, type Findings, InputError } from '../faults.ts';
import type { Project } from '../project.ts';
import type { Sheets } from '../sheets.ts';
import { TABLE_NAMES, TABLES } from '../tables.ts';
import { Zone } from '../zone.ts';
import { readHistory, readJobs } from './jobs.ts';
import { checkTrips, readPlaces } from './places.ts';
import { readMeasures, readSensors } from './purchases.ts';
import { indexNames, type Reader, readRows } from './rows.ts';
import { readScenarios } from './scenarios.ts';
import { readSettings } from './settings.ts';
import { SlipWatch } from './slips.ts';
import { readStaff } from './staff.ts';
import { WindowReader } from './windows.ts';

export interface Validation extends Findings {
  /** Only where there are no faults. */
  readonly project?: Project;
}

function inReadingOrder(faults: Fault[]): Fault[] {
  const rank = (fault: Fault): number => (TABLE_NAMES as string[]).indexOf(fault.table);
  return faults.sort((a, b) => rank(a) - rank(b) || (a.row ?? 0) - (b.row ?? 0));
}

/** Checks every table and finds all faults at once. `now` (ms) says which day a project with no dates is for. */
export function validate(sheets: Sheets, now: number = Date.now()): Validation {
  const findings: Findings = { faults: [], warnings: [] };
  for (const table of ['shifts', 'jobs'] as const) {
    if (!sheets[table])
      findings.faults.push({ table, problem: 'This table is missing.', remedy: `Add ${table}.csv, or a sheet called ${table}.` });
  }
  const settings = readSettings(sheets.settings, findings);
  const slips = { skills: new SlipWatch(), kind: new SlipWatch(), scenario: new SlipWatch() };
  const reader: Reader = { ...findings, dateOrder: settings.dateOrder, decimalMark: settings.decimalMark, slips };
  const zone = new Zone(settings.timeZone);
  const places = readPlaces(sheets, reader);
  const shiftRows = readRows('shifts', TABLES.shifts, sheets.shifts, reader);
  const jobRows = readRows('jobs', TABLES.jobs, sheets.jobs, reader);

  const dated =
    shiftRows.some(({ cells }) => (cells.date ?? cells.start?.day ?? cells.end?.day) !== undefined) ||
    jobRows.some(({ cells }) => (cells.date ?? cells.earliest?.day ?? cells.latest?.day ?? cells.start?.day) !== undefined);
  const staff = readStaff(sheets.workers, shiftRows, {
    reader,
    sites: places.names,
    zone,
    today: dated ? undefined : zone.dayAt(now / 60_000),
  });
  const history = readHistory(sheets.history, reader);
  const jobNames = indexNames(jobRows);
  const jobs = readJobs(jobRows, { sites: places.names, workers: staff.names, windows: new WindowReader(zone, staff.shifts), history });
  for (const [at, row] of jobRows.entries()) {
    slips.skills.see(row, 'skills', jobs[at].skills);
    slips.kind.see(row, 'kind', [jobs[at].kind]);
  }
  checkTrips(places, { jobs, shifts: staff.shifts }, reader);

  const project: Project = {
    workers: staff.workers,
    shifts: staff.shifts,
    jobs,
    sites: places.sites,
    onGlobe: places.onGlobe,
    trips: places.trips,
    scenarios: readScenarios(sheets.scenarios, { reader, staff, jobs: jobNames, zone }),
    sensors: readSensors(sheets.sensors, jobNames, reader),
    measures: readMeasures(sheets.measures, staff.names, jobNames, reader),
    history,
    settings,
  };
  const faults = inReadingOrder(findings.faults);
  return { faults, warnings: inReadingOrder(findings.warnings), project: faults.length === 0 ? project : undefined };
}

/** As `validate`, but throws an InputError where there are faults. */
export function validProject(sheets: Sheets, now?: number): { project: Project; warnings: Fault[] } {
  const { project, faults, warnings } = validate(sheets, now);
  if (!project) throw new InputError(faults);
  return { project, warnings };
}
