/** The working week: a mend after one absence, slots for a new job, and next week. */
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeCsv } from '../../main/files/csv.ts';
import { openSource } from '../../main/api/sources.ts';
import type { Answer } from '../../model/answer.ts';
import { visitsOf, workersOf } from '../../model/overviews.ts';
import { writtenPlanOf } from '../../model/plan-identity.ts';
import type { Project } from '../../model/project.ts';
import { splitRepeatName } from '../../model/repeats.ts';
import { cellOf, completeSheet, rowWith, type Sheet } from '../../model/sheets.ts';
import { callsOf } from '../../model/today/calls.ts';
import { instantOf } from '../../model/zone.ts';
import { ask } from '../../solver/ask.ts';
import { Budget } from '../../solver/core/budget.ts';
import { Random } from '../../solver/core/random.ts';
import { headroom, loadProject, scratchPath } from '../product.ts';
import { type Bench, figure, met, type ReportRow, type Suite } from '../suite.ts';

const WEEKS = ['care-week', 'field-week'];
const SECONDS = { plan: 20, fresh: 30, mend: 2, slots: 0.5, nextWeek: 10 };
const CHANGED_SHARE = 0.1;
const KEPT_SHARE = 0.85;

const plans = new Map<string, { folder: string; file: string; answer: Answer }>();

function planned({ projects, timeLimit }: Bench, name: string): { folder: string; file: string; answer: Answer } {
  const [folder, file] = [join(projects, name), scratchPath(`${name}.csv`)];
  const made = plans.get(name) ?? {
    folder,
    file,
    answer: headroom('plan', folder, '--time-limit', timeLimit ?? SECONDS.plan, '--out', file),
  };
  plans.set(name, made);
  return made;
}

const write = (path: string, { columns, rows }: Sheet): void => writeFileSync(path, writeCsv({ title: '', rows: [columns, ...rows] }));
const lacking = ({ plans }: Answer): number => plans.at(0)?.left.filter(({ required }) => required).length ?? NaN;

/**
 * The worker with most required jobs on the second day is off all that day, and it is known as her shift begins. A fresh
 * plan may free weekly hours on later days, which the mend may not, so two other mends show how much that matters.
 */
async function* mends(bench: Bench): AsyncGenerator<ReportRow> {
  for (const name of WEEKS.filter(bench.wants)) {
    const { folder, file, answer } = planned(bench, name);
    const { shifts } = answer.plans[0];
    const day = [...new Set(shifts.map(({ start }) => start.slice(0, 10)))].sort()[1];
    const required = ({ jobs }: (typeof shifts)[number]): number => jobs.filter((job) => job.required).length;
    const [{ worker, start }] = shifts.filter((shift) => shift.start.startsWith(day)).sort((a, b) => required(b) - required(a));
    const copy = scratchPath(`${name}-absent`);
    cpSync(folder, copy, { recursive: true });
    write(join(copy, 'away.csv'), { columns: ['subject', 'from'], rows: [[worker, day]] });
    const mend = headroom('mend', copy, file, '--now', start);
    const wider = headroom('mend', copy, file, '--now', start, '--days', 'all');
    const patient = headroom('mend', copy, file, '--now', start, '--time-limit', bench.timeLimit ?? SECONDS.fresh);

    const project = await loadProject(copy);
    const left: Project = { ...project, course: { plan: writtenPlanOf(answer.plans[0], project).written, now: instantOf(start) } };
    const fresh = await ask(left, { kind: 'plan' }, { budget: Budget.ofSeconds(bench.timeLimit ?? SECONDS.fresh), seed: bench.seed });
    yield {
      project: name,
      'jobs lost': shifts.filter((shift) => shift.worker === worker && shift.start.startsWith(day)).flatMap(({ jobs }) => jobs).length,
      'process, s': figure(mend.seconds),
      moves: mend.replanning?.moves ?? '–',
      calls: mend.replanning ? callsOf(mend.replanning).length : '–',
      'required out, before': lacking(answer),
      'after the mend': lacking(mend),
      'today only, 30 s': lacking(patient),
      'other days too': lacking(wider),
      'in a fresh plan': lacking(fresh),
      target: met(mend.seconds <= SECONDS.mend + 0.05 && lacking(mend) <= lacking(fresh)),
    };
  }
}

/** The new job is the plan's shortest optional one, taken out of it, so that there is a slot to find. */
async function* slots(bench: Bench): AsyncGenerator<ReportRow> {
  for (const name of ['field-week'].filter(bench.wants)) {
    const { folder, file, answer } = planned(bench, name);
    const project = await loadProject(folder);
    const optional = new Set(visitsOf(answer.plans[0]).flatMap(({ job }) => (job.required ? [] : job.name)));
    const [job] = [...project.jobs.keys()]
      .filter((at) => optional.has(project.jobs[at].name))
      .sort((a, b) => project.jobs[a].duration - project.jobs[b].duration);
    const whole = headroom('slots', folder, file, '--job', project.jobs[job].name);
    const began = performance.now();
    await ask(project, { kind: 'slots', plan: writtenPlanOf(answer.plans[0], project).written, job }, { budget: Budget.ofSeconds(10) });
    const seconds = (performance.now() - began) / 1000;
    yield {
      project: name,
      slots: whole.slots?.options.length ?? 0,
      'solver, s': figure(seconds),
      'process, s': figure(whole.seconds),
      'target, solver': met(seconds <= SECONDS.slots),
      'target, process': met(whole.seconds <= SECONDS.slots),
    };
  }
}

/** A tenth of the rows take a quarter longer, or a quarter less. */
async function withVisitsChanged(folder: string, seed: number): Promise<{ copy: string; changed: Set<string> }> {
  const [copy, random] = [scratchPath('changed'), new Random(seed)];
  cpSync(folder, copy, { recursive: true });
  const sheet = completeSheet('jobs', (await openSource(folder)).sheets.jobs);
  const changed = new Set<string>();
  while (changed.size < CHANGED_SHARE * sheet.rows.length) changed.add(cellOf(sheet, random.pick(sheet.rows), 'name'));
  const rows = sheet.rows.map((row) => {
    const factor = random.pick([0.75, 1.25]);
    const scaled = (column: string): string => String(Math.round(factor * Number(cellOf(sheet, row, column))));
    return rowWith(
      sheet,
      row,
      changed.has(cellOf(sheet, row, 'name')) ? { duration: scaled('duration'), max_duration: scaled('max_duration') } : {},
    );
  });
  write(join(copy, 'jobs.csv'), { ...sheet, rows });
  return { copy, changed };
}

async function* nextWeeks(bench: Bench): AsyncGenerator<ReportRow> {
  for (const name of ['care-week'].filter(bench.wants)) {
    const { folder, file, answer } = planned(bench, name);
    const byWeekday = (some: Answer): Map<string, { workers: string; clock: string; row: string }> =>
      new Map(
        some.plans
          .slice(0, 1)
          .flatMap(visitsOf)
          .map((visit) => {
            const { name: row, date = '' } = splitRepeatName(visit.job.name);
            return [
              `${row} ${new Date(date).getUTCDay()}`,
              { row, workers: workersOf(visit).sort().join(), clock: visit.job.start.slice(11, 16) },
            ];
          }),
      );
    const before = byWeekday(answer);
    for (const { copy, changed } of [{ copy: folder, changed: new Set<string>() }, await withVisitsChanged(folder, bench.seed)]) {
      const next = headroom('next-week', copy, file, '--time-limit', bench.timeLimit ?? SECONDS.nextWeek);
      const after = byWeekday(next);
      const others = [...before].filter(([, { row }]) => !changed.has(row));
      const sameWorker = others.filter(([key, { workers }]) => after.get(key)?.workers === workers);
      const sameTime = sameWorker.filter(([key, { clock }]) => after.get(key)?.clock === clock);
      yield {
        project: name,
        'rows changed': changed.size,
        'process, s': figure(next.seconds),
        'keep their worker, %': figure((100 * sameWorker.length) / others.length, 1),
        'and their time, %': figure((100 * sameTime.length) / others.length, 1),
        'required out, before': lacking(answer),
        after: lacking(next),
        target: met(changed.size === 0 ? sameTime.length === others.length : sameWorker.length >= KEPT_SHARE * others.length),
      };
    }
  }
}

export const TODAY_SUITES: Readonly<Record<string, Suite>> = { mend: mends, slots, 'next-week': nextWeeks };
