import type { Answer } from '../../../model/answer.ts';
import { formatCount, formatMoney } from '../../../model/format.ts';
import { breachWords, assuranceWords, estimateWords, fateWords, reviewTables } from '../../../model/review/words.ts';
import type { Review } from '../../../model/review/review.ts';
import { callsOf, changeSentences, mendNotes, slotWords } from '../../../model/today/calls.ts';
import { standbyAdvice } from '../../../model/today/standby.ts';
import { instantOf } from '../../../model/zone.ts';
import { inColumns } from '../columns.ts';
import { trafficWords } from '../../../model/review/traffic.ts';

const section = (title: string, lines: readonly string[]): string[] =>
  lines.length > 0 ? ['', title, ...lines.map((line) => `  ${line}`)] : [];

export function replanningLines(answer: Answer): string[] {
  const { replanning, currency } = answer;
  if (!replanning) return [];
  const { moves, changes, curve } = replanning;
  const told = changes.map((change) => `${change.worker}: ${changeSentences(change).join(' ')}`);
  const asOf = answer.plans.at(0)?.asOf;
  const clients = callsOf(replanning).filter(({ role }) => role === 'client');
  return [
    ...mendNotes(replanning),
    ...section(`What changes (${formatCount(moves, 'move')})`, told.length > 0 ? told : ['Nothing.']),
    ...section(
      'Clients to ring',
      clients.map(({ whom, sentences }) => `${whom}: ${sentences.join(' ')}`),
    ),
    ...section('Standby', asOf === undefined ? [] : standbyAdvice(answer, instantOf(asOf)).map(({ text }) => text)),
    ...section(
      'What moves gain',
      curve.map(
        ({ moves: most, value, missing }) =>
          `${formatCount(most, 'move')}: ${formatMoney(value, currency)}${missing > 0 ? `, with ${formatCount(missing, 'required job')} left out` : ''}`,
      ),
    ),
    '',
  ];
}

export function slotLines(answer: Answer): string[] {
  const options = answer.slots?.options ?? [];
  return section(
    'Slots, the cheapest first',
    options.map((slot, at) => `${at + 1}. ${Object.values(slotWords(slot, answer)).filter(Boolean).join('. ')}.`),
  );
}

export function reviewLines(review: Review): string[] {
  const tables = reviewTables(review).filter(({ title }) => title.startsWith('By ') || title === 'Hours');
  return [
    fateWords(review),
    assuranceWords(review.assurance),
    ...review.assurance.broken.map((breach) => `  ${breachWords(breach)}`),
    ...tables.flatMap(({ title, rows }) => ['', title, ...inColumns(rows.map((row) => row.map(String)))]),
    ...section(
      'Estimates to change',
      review.estimates.map((estimate) => `${estimate.subject}. ${estimateWords(estimate)}`),
    ),
    ...section('Traffic', review.traffic ? [trafficWords(review.traffic)] : []),
  ];
}
