/** A staffing answer in the planner's words, the same on screen, on the command line and in files. */
import { formatCount, formatList, formatMinutes, formatMoney, formatNumber } from '../format.ts';
import type { Absence, Gap, Purchase, StaffedDay, Staffing, Trial } from './types.ts';

const MOST_NAMED = 5;

export const ANY_DAY = 'Any day';
export const NO_SKILL = 'No skill needed';
export const KIND_WORDS: Readonly<Record<Purchase['kind'], string>> = {
  shift: 'Shift',
  survey: 'Survey',
  cover: 'Cover',
  precaution: 'Precaution',
};

export const formatHours = (minutes: number): string => (minutes / 60).toFixed(1);

export function spendOf({ list }: Staffing): number {
  return list.reduce((total, { cost }) => total + cost, 0);
}

export function promiseWords({ limits: { overrunJobs, overrunMinutes, absences }, gaps, leftOut = [], trial }: Staffing): string {
  const minutes = overrunMinutes === undefined ? '' : ` by ${formatMinutes(overrunMinutes)} in all`;
  const jobs = overrunJobs === undefined ? 'jobs overrun' : `any ${formatCount(overrunJobs, 'job overruns', 'jobs overrun')}`;
  const troubles = [
    ...((overrunJobs ?? overrunMinutes ?? 0) > 0 && overrunMinutes !== 0 ? [jobs + minutes] : []),
    ...(absences > 0 ? [`any ${formatCount(absences, 'worker is', 'workers are')} absent`] : []),
  ];
  const when = troubles.length > 0 ? `even if ${formatList(troubles)}` : 'if all goes as usual';
  const holds = gaps.length > 0 ? `This holds ${when}, but some work is not covered.` : `There are hours enough for every job ${when}.`;
  return `${holds} This counts hours, not ${formatList(['travel', 'appointments', ...leftOut], 'or', Infinity)}. ${trialWords(trial)}`;
}

function trialWords(trial: Trial | undefined): string {
  if (!trial) return 'The list has not been tried with a plan.';
  const { jobs, left } = trial;
  if (left.length === 0) return 'With nobody absent, one plan fits every job under all your rules.';
  return `A plan that obeys every rule was found for only ${formatNumber(jobs - left.length)} of ${formatCount(jobs, 'job')}.`;
}

export function trialWarning({ left, proven }: Trial): string {
  const opening = proven
    ? 'No plan fits every job on these shifts'
    : 'No plan was found in the time allowed that fits every job on these shifts';
  return `${opening}. The best found leaves out ${formatList(left, 'and', MOST_NAMED)}. Book more than the list, or give that work to someone else.`;
}

export function lossWords({ paid, lost }: Purchase, currency: string): string {
  if (paid) return 'Already bought';
  if (!lost) return 'Not worked out';
  if (lost.amount === null) return 'Cover breaks';
  if (lost.amount < 0.005) return lost.exact ? 'Nothing' : 'No loss found';
  return `${formatMoney(lost.amount, currency)}${lost.exact ? '' : ' or more'}`;
}

export function absentNames(absent: readonly Absence[]): string {
  return formatList(absent.map(({ worker, share }) => (share > 1 - 1e-6 ? worker : `${worker} (${Math.round(100 * share)}% of the time)`)));
}

function troubleWords(absent: readonly Absence[], overrun: number): string {
  const away = absent.length > 0 && `${absentNames(absent)} ${absent.length === 1 ? 'is' : 'are'} absent`;
  return [away, overrun > 1e-6 && `jobs overrun by ${formatMinutes(overrun)}`].filter(Boolean).join(' and ');
}

/** What happens on the day, and how it is met. */
export function dayWords({ absent, overrun, overtime, agency, uncovered = 0, temps }: StaffedDay): string {
  const trouble = troubleWords(absent, overrun);
  const help = [
    ...(overtime > 1e-6 ? [`${formatMinutes(overtime)} of paid overtime`] : []),
    ...(temps > 0 ? [formatCount(temps, 'temp')] : []),
    ...(agency > 1e-6 ? [`${formatMinutes(agency)} from the agency`] : []),
  ];
  const opening = trouble === '' ? '' : `${absent.length > 0 ? trouble : trouble.replace(/^j/, 'J')}. `;
  const lacking = uncovered > 1e-6 ? ` Nobody covers ${formatMinutes(uncovered)} of work.` : '';
  return `${opening}${help.length > 0 ? `It takes ${formatList(help)}.` : 'It takes no paid overtime or outside help.'}${lacking}`;
}

export function gapWords({ skills, days, absent, needed, overrun, available }: Gap): string {
  const work = formatList(skills.map((skill) => (skill === NO_SKILL ? 'general' : skill)));
  const when = formatList(days.map((day) => (day === ANY_DAY ? 'any day' : day)));
  const trouble = troubleWords(absent, overrun);
  const supply = available > 1e-6 ? `only ${formatMinutes(available)} can be had, overtime included` : 'nobody is there who can do it';
  return `${trouble === '' ? 'Even on a usual day' : `If ${trouble}`}, ${work} work on ${when} needs ${formatMinutes(needed)}, and ${supply}.`;
}

export function rangeWords(duration: number, maxDuration: number): string {
  return maxDuration > duration ? `${formatNumber(duration)} to ${formatNumber(maxDuration)} min` : `${formatNumber(duration)} min`;
}
