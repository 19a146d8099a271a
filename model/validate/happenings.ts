import { quoted, Unreadable } from '../cells/cell.ts';
import { parseTime } from '../cells/times.ts';
import { InputError, refuse } from '../faults.ts';
import { formatList } from '../format.ts';
import { NameIndex } from '../names.ts';
import type { Project } from '../project.ts';
import { MINUTES_PER_DAY, Zone } from '../zone.ts';

/** An average needs every scenario's probability. */
export function requireProbabilities({ scenarios }: Project): void {
  const faults = scenarios
    .filter(({ probability }) => probability === undefined)
    .map(({ name }) => ({
      table: 'scenarios',
      column: 'probability',
      problem: `${quoted(name)} has no probability, which an average needs.`,
      remedy: 'Write one such as 5%, or plan for the worst scenario.',
    }));
  if (faults.length > 0) throw new InputError(faults);
}

export function scenarioNamed({ scenarios }: Project, name: string): number {
  const names = scenarios.map((scenario) => scenario.name);
  const remedy = names.length > 0 ? `Choose ${formatList(names.map(quoted), 'or')}.` : 'Add it to the scenarios table, or name none.';
  return new NameIndex(names).find(name) ?? refuse('scenario', `There is no scenario called ${quoted(name)}.`, remedy);
}

export function jobCalled({ jobs }: Project, name: string): number {
  const names = new NameIndex(jobs.map((job) => job.name));
  const meant = names.find(name) === undefined ? names.suggest(name) : undefined;
  const remedy = meant === undefined ? 'Add it to the jobs table first.' : `Write ${quoted(meant)} if you meant that.`;
  return names.find(name) ?? refuse('job', `There is no job called ${quoted(name)}.`, remedy);
}

/** The instant that the planner calls now. A clock time will do where the shifts leave no doubt about the day. */
export function instantCalledNow({ shifts, settings }: Project, text: string): number {
  const time = parseTime(text.trim(), { point: 'decimal', comma: 'unclear', dateOrder: settings.dateOrder ?? 'unclear' });
  if (time instanceof Unreadable) refuse('now', time.problem, time.remedy);
  const zone = new Zone(settings.timeZone);
  const on = (day: number): number =>
    time.offset === undefined ? zone.instantAt(day * MINUTES_PER_DAY + time.minutes) : day * MINUTES_PER_DAY + time.minutes - time.offset;
  if (time.day !== undefined) return on(time.day);
  const days = [...new Set(shifts.map((shift) => zone.dayAt(shift.start)))];
  if (days.length !== 1) refuse('now', `${quoted(text)} does not say which day.`, 'Add the date, as in 2027-03-01 10:30.');
  const [day] = days;
  const isNextMorning =
    shifts.every((shift) => on(day) < shift.start) && shifts.some((shift) => on(day + 1) <= shift.end + shift.overtimeLimit);
  return on(isNextMorning ? day + 1 : day);
}
