/** The threats to a plan in the planner's words, the same on screen, on the command line and in a file. */
import type { Answer } from '../answer.ts';
import { formatClock, formatCount, formatDay, formatMoney, formatNumber, formatRoughMoney } from '../format.ts';
import { countOf, nounFor } from '../nouns.ts';
import { splitRepeatName } from '../repeats.ts';
import { formatChance } from '../risk/chances.ts';
import type { Presenter } from '../presenter.ts';
import type { Absence, DoubtfulValue, Loss, Overruns, ShakyShift, Threats } from './types.ts';

/** The questions that work out a remedy. */
export type RemedyQuestion = 'caution' | 'risk' | 'stress' | 'fallbacks' | 'staffing' | 'sensors';

export interface ThreatLine {
  readonly subject: string;
  readonly harm: string;
  /** With what it would gain. */
  readonly remedy: string;
  readonly question?: RemedyQuestion;
}

export interface ThreatSection {
  readonly kind: keyof Threats;
  readonly title: string;
  /** Absent until it is worked out. */
  readonly summary?: string;
  readonly lines: readonly ThreatLine[];
}

const roughly = (count: number): string => String(count < 10 ? Number(count.toPrecision(count < 1 ? 1 : 2)) : Math.round(count));
const chanceWords = (share: number): string => formatChance(share < 0.1 || share > 0.99 ? share : Number(share.toFixed(2)));
const helps = ({ failing, slack }: Overruns): boolean => slack !== undefined && slack.failing < 0.9 * failing;

const CAUSES = { load: 'it is overloaded', break: 'its break comes too late', limit: 'it goes past its limit' };
/** A smaller gain is not worth a plan of its own. */
const LEAST_SAVING = 0.01;

function shiftLine({ worker, start, chance, lateJob, cause, chanceWithSlack = chance }: ShakyShift, all: Overruns): ThreatLine {
  const threat = {
    subject: `${worker}, ${formatDay(start)} ${formatClock(start)}`,
    harm: `Fails on about ${chanceWords(chance)} of days: ${lateJob === undefined ? CAUSES[cause ?? 'limit'] : `${splitRepeatName(lateJob).name} misses its time`}.`,
  };
  if (helps(all) && chanceWithSlack < chance)
    return { ...threat, remedy: `More slack brought that down to ${chanceWords(chanceWithSlack)}.`, question: 'caution' };
  if (cause === 'load') return { ...threat, remedy: 'More caution leaves room for more loads at their largest.', question: 'caution' };
  return all.fromHistory
    ? { ...threat, remedy: 'Plan from past times, to a risk that you choose.', question: 'risk' }
    : { ...threat, remedy: 'Find out which overruns cause it.', question: 'stress' };
}

function overrunSummary(overruns: Overruns, { nouns, currency }: Answer): string {
  const { days, usedShifts, failing, shifts, slack } = overruns;
  if (shifts.length === 0) return `No shift failed on as many as 1 in 200 of ${formatCount(days, 'replayed day')}.`;
  const now = `Over ${formatCount(days, 'replay')}, about ${roughly(failing)} of ${formatCount(usedShifts, 'shift')} broke a limit on average.`;
  if (!slack || !helps(overruns)) return now;
  const prices = [
    slack.jobsFewer > 0 && `${countOf(nouns, 'job', slack.jobsFewer)} fewer`,
    currency !== '' && slack.guaranteeLost > 0.5 && `${formatRoughMoney(slack.guaranteeLost, currency)} off the guarantee`,
  ].filter(Boolean);
  const price = prices.length > 0 ? `with ${prices.join(' and ')}` : `with as many ${nounFor(nouns, 'job', 2)}`;
  return `${now} In a trial with slack for ${formatCount(slack.overruns, 'overrun')} a shift, about ${roughly(slack.failing)} did, ${price}.`;
}

function lossWords({ jobs, required, value }: Loss, { nouns, currency }: Answer): string {
  const musts = required === 0 ? undefined : required === jobs ? 'required' : `${formatNumber(required)} required`;
  const notes = [musts, value > 0 && `worth ${formatRoughMoney(value, currency)}`].filter(Boolean);
  return countOf(nouns, 'job', jobs) + (notes.length > 0 ? ` (${notes.join(', ')})` : '');
}

function absenceLine({ worker, start, atStake, stillLost }: Absence, answer: Answer): ThreatLine {
  const threat = { subject: `${worker}, ${formatDay(start)}`, harm: `${lossWords(atStake, answer)} would be left uncovered.` };
  if (stillLost.jobs === 0) return { ...threat, remedy: 'With a plan B, the others can cover it all.', question: 'fallbacks' };
  const saved = atStake.required - stillLost.required;
  if (saved > 0) {
    const remedy = `A plan B saves ${formatNumber(saved)} of the required. It leaves out ${lossWords(stillLost, answer)}.`;
    return { ...threat, remedy, question: 'fallbacks' };
  }
  const isFewer = stillLost.jobs < atStake.jobs;
  const rest = isFewer ? lossWords(stillLost, answer) : formatRoughMoney(stillLost.value, answer.currency);
  return isFewer || stillLost.value < (1 - LEAST_SAVING) * atStake.value
    ? { ...threat, remedy: `A plan B cuts the loss to ${rest}.`, question: 'fallbacks' }
    : { ...threat, remedy: 'No room was found on other shifts. Extra cover could save it all.', question: 'staffing' };
}

function valueLine({ job, value, minValue, regained }: DoubtfulValue, { currency }: Answer): ThreatLine {
  const threat = { subject: job, harm: `May be worth ${formatMoney(minValue, currency)} in place of ${formatMoney(value, currency)}.` };
  return regained > 0.005
    ? { ...threat, remedy: `Knowing that in time would win back about ${formatRoughMoney(regained, currency)}.`, question: 'sensors' }
    : { ...threat, remedy: 'Nothing better was found for its place, even at its lowest.' };
}

export function threatSections(answer: Answer): ThreatSection[] {
  const { overruns, absences, values } = answer.threats ?? {};
  const jobs = nounFor(answer.nouns, 'job', 2);
  return [
    {
      kind: 'overruns',
      title: 'The shifts most likely to fail',
      summary: overruns && overrunSummary(overruns, answer),
      lines: overruns?.shifts.map((shift) => shiftLine(shift, overruns)) ?? [],
    },
    {
      kind: 'absences',
      title: 'The absences that would hurt most',
      summary:
        absences &&
        (absences.tried < absences.workerDays
          ? `Of ${formatCount(absences.workerDays, 'working day')}, the ${formatNumber(absences.tried)} with most at stake were tried.`
          : `Each ${nounFor(answer.nouns, 'worker')}’s day was tried.`),
      lines: absences?.worst.map((absence) => absenceLine(absence, answer)) ?? [],
    },
    {
      kind: 'values',
      title: 'The values that are least certain',
      summary:
        values &&
        (values.count === 0
          ? `None of the planned ${jobs} has a lowest value below its usual one.`
          : `${formatNumber(values.count)} of the planned ${jobs} may turn out to be worth less.`),
      lines: values?.worst.map((value) => valueLine(value, answer)) ?? [],
    },
  ];
}

export const ESTIMATES = 'Chances and gains are estimates from quick trials. Each remedy’s own question works it out in full.';

export const THREATS_PRESENTER: Presenter = {
  listName: 'Threats',
  listFirst: true,
  tables: (answer) => [
    {
      title: 'Threats',
      rows: [
        ['threat', 'rank', 'subject', 'harm', 'estimated_remedy'],
        ...threatSections(answer).flatMap(({ title, lines }) =>
          lines.map(({ subject, harm, remedy }, at) => [title, at + 1, subject, harm, remedy]),
        ),
      ],
    },
  ],
};
