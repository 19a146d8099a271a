import { cancellations } from '../../model/explain-outlook.ts';
import { formatMoney } from '../../model/format.ts';
import type { Outlook } from '../../model/outlook.ts';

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
