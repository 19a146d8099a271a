import type { Answer, PlannedShift } from '../../model/answer.ts';
import { formatClock, formatDay, formatMinutes } from '../../model/format.ts';
import type { JobNotes } from './job-notes.ts';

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
small { display: block; color: #444; white-space: pre-line; }
.tick::before { content: ""; display: block; width: 4.5mm; height: 4.5mm; border: 0.3mm solid #000; }
header { margin-bottom: 10mm; padding: 4mm; background: #e9f7f8; }
header p { margin: 0; }
@media print { header { display: none; } body { padding: 0; } section + section { margin-top: 0; } }`;

function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function shiftPage(shift: PlannedShift, source: string, notes: JobNotes): string {
  // Past midnight, a clock time alone would mislead.
  const clock = (iso: string): string =>
    iso.slice(0, 10) === shift.start.slice(0, 10) ? formatClock(iso) : `${formatDay(iso).slice(0, 3)} ${formatClock(iso)}`;
  const lines = shift.jobs.map((job) => ({
    start: job.start,
    html:
      `<td><b>${clock(job.start)}–${clock(job.end)}</b>${job.pinned ? '<small>Fixed</small>' : ''}</td>` +
      `<td><b>${escaped(job.name)}</b>${notes
        .linesFor(job.name)
        .map((line) => `<small>${escaped(line)}</small>`)
        .join('')}</td>` +
      `<td>${escaped(job.site ?? '')}${job.travel ? `<small>Leave ${clock(job.travel.start)}, ${formatMinutes(job.travelMinutes)}</small>` : ''}</td>` +
      `<td>${job.worstEnd === job.end ? '' : clock(job.worstEnd)}</td><td class="tick"></td>`,
  }));
  if (shift.break)
    lines.push({
      start: shift.break.start,
      html: `<td>${clock(shift.break.start)}–${clock(shift.break.end)}</td><td colspan="4">Break</td>`,
    });
  const rows = lines.sort((a, b) => Date.parse(a.start) - Date.parse(b.start)).map(({ html }) => `<tr>${html}</tr>`);
  return `<section><h2>${escaped(shift.worker)}, ${formatDay(shift.start)} ${shift.start.slice(0, 4)}</h2>
<p>Shift ${clock(shift.start)}–${clock(shift.end)}. Done at ${clock(shift.back)}${shift.worstBack === shift.back ? '' : `, or by ${clock(shift.worstBack)} on a bad day`}.<small>${escaped(source)}</small></p>
<table><thead><tr><th>Time</th><th>Job</th><th>Where</th><th>May run until</th><th>Done</th></tr></thead><tbody>
${rows.join('\n')}
</tbody></table></section>`;
}

/** A web page that prints as one sheet for each shift with work, day by day. */
export function writeDaySheets({ plans, timeZone }: Answer, name: string, notes: JobNotes): Uint8Array {
  const pages = plans.flatMap(({ shifts }, at) =>
    shifts
      .filter(({ jobs }) => jobs.length > 0)
      .sort((a, b) => a.start.slice(0, 10).localeCompare(b.start.slice(0, 10)))
      .map((shift) => shiftPage(shift, `${name}${plans.length > 1 ? `, plan ${at + 1}` : ''}. Times are in ${timeZone}.`, notes)),
  );
  return Buffer.from(`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><title>${escaped(name)}: day sheets</title><style>${STYLE}</style></head>
<body><header><h1>${escaped(name)}: day sheets</h1><p>${pages.length > 0 ? 'Press Ctrl+P, or ⌘P on a Mac, to print a page for each shift.' : 'No job is planned.'}</p></header>
<main>${pages.join('\n')}</main></body></html>
`);
}
