/** Whom to ring after a mend, and what to tell them: the same on screen, on the command line and in files. */
import type { Answer } from '../answer.ts';
import { formatClock, formatCount, formatDay, formatList, formatMoney } from '../format.ts';
import { splitRepeatName } from '../repeats.ts';
import type { Appointment, FreeSlot, JobChange, Replanning, WorkerChange } from './replanning.ts';

export interface Call {
  readonly whom: string;
  readonly role: 'worker' | 'client';
  readonly sentences: readonly string[];
}

const all = (names: readonly string[]): string => formatList(names, 'and', Infinity);

/** Where a sentence gives the time, the date in a repeating job's name says nothing more. */
const plain = (job: string): string => splitRepeatName(job).name;

export function changeSentences({ gains, loses, reordered, slid = [] }: WorkerChange): string[] {
  const dropped = loses.filter(({ to }) => to === undefined).map(({ job, at }) => (at ? `${plain(job)} at ${at}` : job));
  return [
    ...gains.map(({ job, from, at }) => `Takes ${at ? `${plain(job)} at ${at}` : job}${from === undefined ? '' : ` from ${from}`}.`),
    ...loses.flatMap(({ job, to }) => (to === undefined ? [] : [`Hands ${plain(job)} to ${to}.`])),
    ...(dropped.length > 0 ? [`Cancels ${all(dropped)}.`] : []),
    ...slid.map(({ job, was, at }) => `Starts ${plain(job)} at ${at}, not ${was}.`),
    ...(reordered ? [gains.length + loses.length > 0 ? 'Does the rest in a new order.' : 'Does the same jobs in a new order.'] : []),
  ];
}

const coming = ({ workers, at }: Appointment): string => `${all(workers)} ${workers.length > 1 ? 'come' : 'comes'} at ${at}`;

/** Her own name need not be said to her again. */
function visitName({ job, client = '' }: JobChange): string {
  const rest =
    plain(job).startsWith(client) && /^[\s:,]/.test(plain(job).slice(client.length))
      ? plain(job)
          .slice(client.length)
          .replace(/^[\s:,–-]+/, '')
      : '';
  return /^\p{L}/u.test(rest) ? rest[0].toUpperCase() + rest.slice(1) : plain(job);
}

function clientSentence(change: JobChange): string {
  const [{ was, is }, visit] = [change, visitName(change)];
  if (!is) return `${visit}: nobody can come at ${was?.at}.`;
  if (!was) return `${visit}: ${coming(is)}.`;
  const instead = [was.workers.join() !== is.workers.join() && all(was.workers), was.at !== is.at && `at ${was.at}`];
  return `${visit}: ${coming(is)}, not ${instead.filter(Boolean).join(' ')}.`;
}

/** Workers first, then clients, the soonest first. Nobody needs to be told of her own absence. */
export function callsOf({ changes, jobs = [] }: Replanning): Call[] {
  const byClient = Map.groupBy(
    jobs.filter(({ client, suspended }) => client !== undefined && !suspended),
    ({ client = '' }) => client,
  );
  return [
    ...changes
      .filter(({ away }) => !away)
      .map((change): Call => ({ whom: change.worker, role: 'worker', sentences: changeSentences(change) })),
    ...[...byClient].map(([whom, own]): Call => ({ whom, role: 'client', sentences: own.map(clientSentence) })),
  ];
}

/** The jobs that the plan had and the mend has not, but for those that are suspended. */
export function uncoveredBy({ jobs = [] }: Replanning): JobChange[] {
  return jobs.filter(({ is, suspended }) => !is && !suspended);
}

export function mendNotes({ fallback, outOfReach = 0 }: Replanning): string[] {
  return [
    ...(fallback === undefined ? [] : [`This follows Plan ${fallback}, which you had prepared.`]),
    ...(outOfReach > 0 ? [`${formatCount(outOfReach, 'job')} could be covered only by changing other days.`] : []),
  ];
}

const percent = (share: number): string => (share > 0 && share < 0.005 ? 'under 1%' : `${Math.round(100 * share)}%`);

export function slotWords(
  { workers, start, after, cost, risk, riskBefore, delays }: FreeSlot,
  { currency, timeZone }: Pick<Answer, 'currency' | 'timeZone'>,
): Record<'who' | 'cost' | 'risk' | 'delays', string> {
  return {
    who: `${all(workers)}, ${formatDay(start)} ${formatClock(start, timeZone)}${after === undefined ? '' : `, after ${plain(after)}`}`,
    cost: cost < 0.005 ? 'Costs nothing more' : `Costs ${formatMoney(cost, currency)} more`,
    risk: risk - riskBefore < 0.001 ? 'Adds no risk' : `The shift’s risk rises from ${percent(riskBefore)} to ${percent(risk)}`,
    delays: delays > 0 ? `${formatCount(delays, 'job starts', 'jobs start')} later` : '',
  };
}

export const changesAnything = ({ changes }: Replanning): boolean => changes.length > 0;
