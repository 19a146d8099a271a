import { formatCount, formatDateTime, rounded } from '../format.ts';
import { tableOf } from '../output.ts';
import type { Presenter } from '../presenter.ts';
import { callsOf } from './calls.ts';

export const REPLANNING_PRESENTER: Presenter = {
  listName: 'Whom to ring',
  tables: ({ replanning }) => [
    tableOf('Whom to ring', replanning ? callsOf(replanning) : [], [
      { heading: 'whom', cell: ({ whom }) => whom },
      { heading: 'role', cell: ({ role }) => role },
      { heading: 'tell', cell: ({ sentences }) => sentences.join(' ') },
    ]),
  ],
};

export const SLOTS_PRESENTER: Presenter = {
  listName: 'Slots',
  quality: () => 'Every gap of the plan was tried.',
  promise: () => 'No other job changes hands, and each slot holds on a bad day.',
  headline: ({ slots }) => ({ label: `${slots?.job} fits in`, amount: formatCount(slots?.options.length ?? 0, 'slot') }),
  tables: ({ slots, timeZone }) => [
    tableOf('Slots', slots?.options ?? [], [
      { heading: 'worker', cell: ({ workers }) => workers.join('; ') },
      { heading: 'start', kind: 'time', cell: ({ start }) => formatDateTime(start, timeZone) },
      { heading: 'after', cell: ({ after }) => after },
      { heading: 'cost', kind: 'money', cell: ({ cost }) => rounded(cost) },
      { heading: 'added_risk', kind: 'share', cell: ({ risk, riskBefore }) => rounded(risk - riskBefore) },
      { heading: 'jobs_delayed', kind: 'number', cell: ({ delays }) => delays },
    ]),
  ],
};
