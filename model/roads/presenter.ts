import { formatMoney, rounded } from '../format.ts';
import type { Presenter } from '../presenter.ts';
import type { Leg } from './types.ts';

export const legName = ({ from, to }: Leg): string => `${from} – ${to}`;

export const ROADS_PRESENTER: Presenter = {
  promise: ({ roads, currency }) =>
    `This holds whichever one site calls. With nothing booked ahead, it could cost ${formatMoney(roads?.unprepared ?? 0, currency)}.`,
  tables: ({ roads }) =>
    roads?.calls.length
      ? [
          {
            title: 'Legs',
            rows: [
              ['book', 'if_called_to', 'from', 'to', 'price'],
              ...[{ site: '', late: roads.now }, ...roads.calls].flatMap(({ site, late }) =>
                late.map(({ from, to, price }) => [site === '' ? 'now' : 'on the day', site, from, to, rounded(price)]),
              ),
            ],
          },
        ]
      : [],
  listName: 'Legs to book',
  listFirst: true,
};
