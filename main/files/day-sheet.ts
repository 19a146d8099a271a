import type { PlannedJob, PlannedShift } from '../../model/plan.ts';
import { formatClock, formatDay, formatMinutes, formatSpan, formatTimeFrom } from '../../model/format.ts';
import { headingFor, nounFor } from '../../model/nouns.ts';
import { jobRemarks, loadWords, shortName, withBreak } from '../../model/remarks.ts';
import { standbyLineOf } from '../../model/today/standby.ts';
import { instantOf } from '../../model/zone.ts';
import type { DayMap, DayMaps } from '../streets/day-maps.ts';
import type { Handout } from './briefing.ts';
import { escaped } from './markup.ts';

const LONG_WAIT_MINUTES = 15;
const ARRIVALS = '“Arrives” is the window to give out. By our estimate it holds on nine days in ten.';
const STYLE = `
body { margin: 0 auto; max-width: 190mm; padding: 8mm; color: #000; background: #fff; font: 11pt/1.4 system-ui, sans-serif; }
section + section { margin-top: 14mm; break-before: page; }
h1 { margin: 0; font-size: 13pt; }
h2 { margin: 0; font-size: 18pt; }
p { margin: 1mm 0 4mm; }
table { width: 100%; border-collapse: collapse; }
tr { break-inside: avoid; }
th, td { padding: 2mm; border-bottom: 0.3mm solid #888; text-align: left; vertical-align: top; overflow-wrap: anywhere; }
th { border-bottom: 0.5mm solid #000; font-size: 9pt; white-space: nowrap; }
td:first-child { white-space: nowrap; font-variant-numeric: tabular-nums; }
td:first-child small { white-space: nowrap; }
small { display: block; color: #444; white-space: pre-line; }
.tick::before { content: ""; display: block; width: 4.5mm; height: 4.5mm; border: 0.3mm solid #000; }
.warning { padding: 2mm 3mm; border: 0.6mm solid #000; font-weight: bold; }
.warning small, .remark { color: #000; }
.remark { font-weight: bold; }
td:nth-child(2), td:nth-child(3) { width: 36%; }
header { margin-bottom: 10mm; padding: 4mm; background: #e9f7f8; }
header p { margin: 0; }
@media print { header { display: none; } body { padding: 0; } section + section { margin-top: 0; } }`;

function small(lines: readonly (string | false | undefined)[], attributes = ''): string {
  return lines.map((line) => (line ? `<small${attributes}>${escaped(line)}</small>` : '')).join('');
}

function jobRow(job: PlannedJob, shift: PlannedShift, { answer: { timeZone }, briefing, arrivals }: Handout, km?: number): string {
  const clock = (iso: string): string => formatTimeFrom(shift.start, iso, timeZone);
  const window = arrivals?.get(job.name);
  // The window allows for more overruns than the guarantee does, and a sooner "latest" beside it would read as a slip.
  const isPassed = window !== undefined && instantOf(window.end) > instantOf(job.worstStart ?? job.start);
  const startsBy =
    job.worstStart !== undefined && !isPassed && clock(job.worstStart) !== clock(job.start) && `At the latest ${clock(job.worstStart)}`;
  const arrival = window && `Arrives ${window.start === window.end ? clock(window.start) : formatSpan(shift.start, window, timeZone)}`;
  // The plan sets off at once and waits at the door, which nobody does for hours.
  const hasTime = job.travel !== undefined && instantOf(job.start) - instantOf(job.travel.end) > LONG_WAIT_MINUTES;
  const away = formatMinutes(job.travelMinutes) + (km === undefined ? '' : `, ${km.toFixed(1)} km`);
  const trip = job.travel && (hasTime ? `The trip takes ${away}` : `Leave ${clock(job.travel.start)}, ${away}`);
  const client = job.client !== undefined && job.client !== job.site && `For ${job.client}`;
  const cells = [
    `<b>${formatSpan(shift.start, job, timeZone)}</b>${small([briefing.isFixed(job) && 'Fixed', arrival, startsBy])}`,
    `<b>${escaped(shortName(job))}</b>${small(jobRemarks(job), ' class="remark"')}${small([client, ...briefing.jobLines(job)])}`,
    escaped(job.site ?? '') + small([briefing.address(job), ...briefing.siteLines(job), trip]),
    job.worstEnd === job.end ? '' : clock(job.worstEnd),
  ];
  return `${cells.map((cell) => `<td>${cell}</td>`).join('')}<td class="tick"></td>`;
}

function shiftPage(shift: PlannedShift, handout: Handout, map?: DayMap): string {
  const { answer, name, briefing, warning } = handout;
  const { timeZone, nouns } = answer;
  const clock = (iso: string): string => formatTimeFrom(shift.start, iso, timeZone);
  const jobs = shift.jobs.map((job, at) => jobRow(job, shift, handout, map?.km[at]));
  const rows = withBreak(shift, jobs, (pause) => `<td>${formatSpan(shift.start, pause, timeZone)}</td><td colspan="4">Break</td>`);
  const broken = answer.plans[0].broken.filter(({ worker }) => worker === shift.worker).map(({ message }) => message);
  const badDay = shift.worstBack === shift.back ? '' : `, or by ${clock(shift.worstBack)} on a bad day`;
  return `<section><h2>${escaped(shift.worker)}, ${formatDay(shift.start)} ${shift.start.slice(0, 4)}</h2>
${warning === undefined ? '' : `<p class="warning">${escaped(warning)}${small(broken)}</p>`}
<p>Shift ${formatClock(shift.start, timeZone)}–${clock(shift.end)}. Done at ${clock(shift.back)}${badDay}.${shift.load ? ` Load ${loadWords(shift)}.` : ''}
${small([...briefing.shiftLines(shift), standbyLineOf(answer, shift)], ' class="remark"')}${small([`${name}. Times are in ${timeZone}.`, handout.arrivals && ARRIVALS])}</p>
<table><thead><tr><th>Time</th><th>${escaped(headingFor(nouns, 'job'))}</th><th>Where</th><th>May run until</th><th>Done</th></tr></thead><tbody>
${rows.map((row) => `<tr>${row}</tr>`).join('\n')}
</tbody></table>${map?.html ?? ''}</section>`;
}

/** A web page that prints as one sheet for each shift with work, day by day. */
export function writeDaySheets(handout: Handout, maps: DayMaps): Uint8Array {
  const { answer, name } = handout;
  const pages = answer.plans[0].shifts
    .filter(({ jobs }) => jobs.length > 0)
    .sort((a, b) => a.start.slice(0, 10).localeCompare(b.start.slice(0, 10)))
    .map((shift) => shiftPage(shift, handout, maps.get(shift)));
  const hint =
    pages.length > 0 ? 'Press Ctrl+P, or ⌘P on a Mac, to print a page for each shift.' : `No ${nounFor(answer.nouns, 'job')} is planned.`;
  return Buffer.from(`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><title>${escaped(name)}: day sheets</title><style>${STYLE}</style></head>
<body><header><h1>${escaped(name)}: day sheets</h1><p>${escaped(hint)}</p></header>
<main>${pages.join('\n')}</main></body></html>
`);
}
