import { quoted } from '../cells/cell.ts';
import { InputError, refuse } from '../faults.ts';
import { formatList } from '../format.ts';
import { NameIndex, nameKey } from '../names.ts';
import type { Project, Shift } from '../project.ts';
import type { Sheet } from '../sheets.ts';
import { PLAN_TABLE } from '../tables.ts';
import { MINUTES_PER_DAY, Zone } from '../zone.ts';
import { instantOfCell } from './instants.ts';
import { type Reader, readRows, type Row } from './rows.ts';

type PlanRow = Row<typeof PLAN_TABLE>;

/** A plan that somebody wrote down: for each shift, its jobs in order with the start that she gave. */
export type WrittenPlan = readonly (readonly { readonly job: number; readonly start: number }[])[];

/** Where it is given, a row whose job, worker or shift no longer exists is told here and passed over, and is no fault. */
type Gone = (row: number) => void;

function minutesOutside(shift: Shift, instant: number): number {
  // At the very end of one shift and the start of the next, the next is meant.
  return instant < shift.start
    ? shift.start - instant
    : Math.max(0, instant - shift.end + 1e-3) * (instant <= shift.end + shift.overtimeLimit ? 1e-6 : 1);
}

function place(
  row: PlanRow,
  own: readonly number[],
  { shifts }: Project,
  zone: Zone,
  gone?: Gone,
): { shift: number; start: number } | undefined {
  const { start: time, date, shift_start: named } = row.cells;
  if (!time) return undefined;
  const day = time.day ?? date;
  const shiftStart = named?.day === undefined ? undefined : instantOfCell(row, 'shift_start', named, named.day, zone);
  const options = own
    .flatMap((shift) => {
      const first = zone.dayAt(shifts[shift].start);
      const starts =
        day === undefined
          ? [first, first + 1].map((on) => zone.instantAt(on * MINUTES_PER_DAY + time.minutes))
          : [instantOfCell(row, 'start', time, day, zone)];
      return starts.map((start) => ({ shift, start, outside: minutesOutside(shifts[shift], start) }));
    })
    .sort((a, b) => a.outside - b.outside);

  // A row that was moved by hand may still carry its old shift_start, so that only settles a close call.
  const stated = options.find(
    ({ shift, start }) =>
      shiftStart !== undefined &&
      Math.abs(shifts[shift].start - shiftStart) < 1 &&
      start <= shifts[shift].end + shifts[shift].overtimeLimit + 1 &&
      start > shiftStart - 1,
  );
  if (stated) return stated;
  const [nearest, next] = options as ((typeof options)[number] | undefined)[];
  if (gone && !(nearest && nearest.outside <= MINUTES_PER_DAY / 2)) return void gone(row.number);
  if (!nearest || nearest.outside > MINUTES_PER_DAY / 2)
    return row.fault('start', 'The worker has no shift at or near this time.', 'Correct the time or the worker, or add the shift.');
  if (day === undefined && next && next.shift !== nearest.shift && next.outside === nearest.outside) {
    return row.fault('start', 'The worker has several shifts at this time of day.', 'Add the date, as in 2027-03-01 08:30.');
  }
  return nearest;
}

function rowsOfPlan(rows: PlanRow[], wanted: string | undefined): PlanRow[] {
  const labels = [...new Set(rows.map((row) => row.cells.plan ?? ''))];
  const label = wanted ?? labels.at(0) ?? '';
  const chosen = rows.filter((row) => nameKey(row.cells.plan ?? '') === nameKey(label));
  if (wanted !== undefined && chosen.length === 0)
    refuse('plan', `The file has no plan ${quoted(wanted)}.`, `Choose ${formatList(labels.map(quoted), 'or')}.`);
  return chosen;
}

/** A job has a row for each of its people. */
function checkOnce(row: PlanRow, earlier: readonly PlanRow[], people: number): void {
  const same = people === 1 ? earlier.at(0) : earlier.find(({ cells }) => nameKey(cells.worker ?? '') === nameKey(row.cells.worker ?? ''));
  if (same) {
    const remedy = people === 1 ? 'Keep one of the two rows.' : 'Give one of the two rows to another worker.';
    row.fault('job', `This job is also planned in row ${same.number}.`, remedy);
  } else if (earlier.length >= people) {
    const rows = formatList(earlier.map(({ number }) => String(number)));
    row.fault('job', `This job needs ${people} people, and has them in rows ${rows}.`, 'Keep a row for each of them only.');
  }
}

/** Throws an InputError with every fault. Of a file with several plans it reads `label`, or else the first. */
export function validPlanFile(sheet: Sheet, project: Project, label?: string, gone?: Gone): WrittenPlan {
  const { dateOrder, decimalMark, timeZone } = project.settings;
  const reader: Reader = { faults: [], warnings: [], dateOrder, decimalMark };
  const zone = new Zone(timeZone);
  const jobs = new NameIndex(project.jobs.map((job) => job.name));
  const workers = new NameIndex(project.workers.map((worker) => worker.name));
  const shiftsOf = Map.groupBy(project.shifts.keys(), (shift) => project.shifts[shift].worker);
  const plan = project.shifts.map((): { job: number; start: number }[] => []);
  const rowsOfJob = new Map<number, PlanRow[]>();
  for (const row of rowsOfPlan(readRows('plan', PLAN_TABLE, sheet, reader), label)) {
    const known = (name: string | undefined, index: NameIndex): boolean => name === undefined || index.find(name) !== undefined;
    if (gone && !(known(row.cells.job, jobs) && known(row.cells.worker, workers))) {
      gone(row.number);
      continue;
    }
    const job = row.refer('job', row.cells.job, jobs, 'job');
    const worker = row.refer('worker', row.cells.worker, workers, 'worker');
    const placed = worker === undefined ? undefined : place(row, shiftsOf.get(worker) ?? [], project, zone, gone);
    if (job === undefined) continue;
    const earlier = rowsOfJob.get(job) ?? [];
    checkOnce(row, earlier, project.jobs[job].people ?? 1);
    if (!row.hasFault('job')) rowsOfJob.set(job, [...earlier, row]);
    if (placed) plan[placed.shift].push({ job, start: placed.start });
  }
  if (reader.faults.length > 0) throw new InputError(reader.faults);
  return plan.map((stops) => stops.sort((a, b) => a.start - b.start));
}
