import { cancellations } from '../../model/explain-outlook.ts';
import { changeSentences } from '../../model/today/calls.ts';
import { formatCount, formatMoney } from '../../model/format.ts';
import type { Outlook, Replanning } from '../../model/outlook.ts';

export function outlookLines({ outcomes }: Outlook, currency: string): string[] {
  return [
    '',
    'Scenarios',
    ...outcomes.map((outcome) =>
      `  ${outcome.name}: ${formatMoney(outcome.value, currency)} (the ordinary plan: ${formatMoney(outcome.ordinary, currency)}). ${cancellations(outcome)}`.trimEnd(),
    ),
    '',
  ];
}

export function replanningLines({ moves, changes, curve }: Replanning, currency: string): string[] {
  return [
    '',
    `What changes (${formatCount(moves, 'move')})`,
    ...(changes.length > 0 ? changes.map((change) => `  ${change.worker}: ${changeSentences(change).join(' ')}`) : ['  Nothing.']),
    '',
    'What moves gain',
    ...curve.map(
      (point) =>
        `  ${formatCount(point.moves, 'move')}: ${formatMoney(point.value, currency)}${point.missing > 0 ? `, with ${formatCount(point.missing, 'required job')} left out` : ''}`,
    ),
    '',
  ];
}
