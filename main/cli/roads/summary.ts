import type { Answer } from '../../../model/answer.ts';
import { formatMoney } from '../../../model/format.ts';
import { legName } from '../../../model/roads/presenter.ts';

export function roadsLines({ roads, currency }: Answer): string[] {
  if (!roads) return [];
  return [
    '',
    roads.now.length > 0 ? 'Book now' : 'Book nothing now.',
    ...roads.now.map((leg) => `  ${legName(leg)}: ${formatMoney(leg.price, currency)}`),
    '',
    'Book on the day',
    ...roads.calls.map(
      ({ site, late, total }) =>
        `  If ${site} calls: ${late.map(legName).join('; ') || 'nothing more'} (${formatMoney(total, currency)} in all)`,
    ),
  ];
}
