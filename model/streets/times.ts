import { quoted } from '../cells/cell.ts';
import type { Fault, Findings } from '../faults.ts';
import { formatList, formatNumber } from '../format.ts';
import { nameKey } from '../names.ts';
import { type Project, type StreetTimes, TRAVEL_MODES } from '../project.ts';
import type { Sheets } from '../sheets.ts';
import { decodeAmount } from './amounts.ts';
import { streetsOf } from './record.ts';
import { type SiteReport, streetReport } from './report.ts';
import { pointKey, STREET_LIMITS } from './types.ts';
import { BY, isRough } from './words.ts';

type Travelling = Pick<Project, 'sites' | 'onGlobe' | 'trips' | 'workers' | 'jobs' | 'shifts'>;

export const TOO_MANY_SITES: Fault = {
  table: 'sites',
  problem: `Trips along the streets are worked out for at most ${formatNumber(STREET_LIMITS.sites)} sites, which is Headroom’s limit.`,
  remedy: 'Split the work into several projects, by area.',
};

/** A guarantee is only as good as its trips, so every answer says which of them are not to be trusted. */
function warningsOf(sheets: Sheets, { sites, jobs, shifts }: Travelling): Fault[] {
  const used = new Set([...jobs.map(({ site }) => site), ...shifts.flatMap(({ from, to }) => [from, to])]);
  const names = new Set(sites.filter((_, at) => used.has(at)).map(({ name }) => nameKey(name)));
  const reports = streetReport(sheets).sites.filter(({ name, position }) => position && names.has(nameKey(name)));
  function warning(holds: (site: SiteReport) => boolean, problem: (list: string) => string, remedy: string): Fault[] {
    const named = reports.filter(holds).map(({ name }) => quoted(name));
    return named.length > 0 ? [{ table: 'sites', problem: problem(formatList(named)), remedy }] : [];
  }
  const update = 'Open Streets, or run headroom streets, to bring them up to date.';
  const check = 'Check the pins under Streets.';
  return [
    ...warning(
      ({ moved }) => moved,
      (list) => `The address of ${list} has changed, but not the position.`,
      update,
    ),
    ...warning(
      ({ pending, moved }) => pending && !moved,
      (list) => `Trips for ${list} are not worked out yet, so straight lines are used.`,
      update,
    ),
    ...warning(
      ({ offMap }) => offMap,
      (list) => `The street map does not reach ${list}, so straight lines are used.`,
      'Read a map that does.',
    ),
    ...TRAVEL_MODES.flatMap((mode) =>
      warning(
        ({ unreachable }) => unreachable.includes(mode),
        (list) => `The streets have no way ${BY[mode]} to ${list} and back.`,
        'Move the pin under Streets, or type the times under Travel.',
      ),
    ),
    ...warning(isRough, (list) => `The position of ${list} is uncertain.`, check),
  ];
}

/** The street times of a project's sites. Those by car are multiplied by the traffic factor. */
export function readStreetTimes(sheets: Sheets, project: Travelling, factor: number, findings: Findings): StreetTimes | undefined {
  const record = streetsOf(sheets);
  const { sites, onGlobe } = project;
  if (!record) return undefined;
  if (!onGlobe && sites.some(({ position }) => position))
    findings.warnings.push({ table: 'sites', problem: 'The sites have x and y, so the streets are not used.', remedy: 'Clear x and y.' });
  if (!onGlobe) return undefined;
  findings.warnings.push(...warningsOf(sheets, project));
  if (!record.map) return undefined;
  if (sites.length > STREET_LIMITS.sites) return void findings.faults.push(TOO_MANY_SITES);

  const { points, modes } = record.trips;
  const filed = new Map(points.map((key, at) => [key, at]));
  const at = Int32Array.from(sites, ({ position }) => (position && filed.get(pointKey({ lat: position.y, lon: position.x }))) ?? -1);
  const times: StreetTimes = {};
  for (const mode of TRAVEL_MODES) {
    const seconds = modes[mode]?.seconds;
    if (!seconds) continue;
    const scale = (mode === 'car' ? factor : 1) / 60;
    const minutes = (times[mode] = new Float32Array(at.length ** 2).fill(NaN));
    for (let a = 0; a < at.length; a++)
      for (let b = 0; at[a] >= 0 && b < at.length; b++)
        if (at[b] >= 0) minutes[a * at.length + b] = scale * decodeAmount(seconds[at[a] * points.length + at[b]]);
  }
  return times;
}
