import type { Answer } from '../answer.ts';
import { formatMoney, rounded } from '../format.ts';
import type { OutputCell, OutputTable } from '../output.ts';
import type { Presenter } from '../presenter.ts';
import type { Load, Purchase, Staffing } from './types.ts';
import { KIND_WORDS, promiseWords } from './words.ts';

const hours = (minutes: number): number => Math.round(minutes / 0.6) / 100;
const cents = (amount: number): number => Math.round(100 * amount) / 100;

function lossCells({ paid, lost }: Purchase): OutputCell[] {
  if (!lost) return ['', paid ? 'already bought' : 'not worked out'];
  return lost.amount === null ? ['', 'cover breaks without it'] : [cents(lost.amount), lost.exact ? '' : 'the loss is at least this'];
}

export function listTable({ list }: Staffing): OutputTable {
  const rows = list.map((item) => [KIND_WORDS[item.kind], item.name, item.does, rounded(item.cost), ...lossCells(item)]);
  return { title: 'Shopping list', rows: [['kind', 'item', 'what_it_does', 'cost', 'lost_without_it', 'note'], ...rows] };
}

export function hoursTable(staffing: Staffing): OutputTable {
  const cells = ({ needed, regular, overtime }: Load): number[] => [needed, regular, overtime].map(hours);
  const headings = ['usual', 'worst'].flatMap((day) => ['needed', 'regular', 'overtime'].map((part) => `${day}_${part}`));
  return {
    title: 'Hours',
    rows: [
      ['day', 'skill', ...headings],
      ...staffing.hours.map(({ day, skill, usual, worst }) => [day, skill, ...cells(usual), ...cells(worst)]),
    ],
  };
}

function tables({ staffing, value }: Answer): OutputTable[] {
  if (!staffing) return [];
  const { gaps, ranges, surveyed } = staffing;
  const extras: OutputTable[] = [
    {
      title: 'Where cover breaks',
      rows: [
        ['skills', 'days', 'absent', 'hours_needed', 'of_which_overrun', 'hours_available'],
        ...gaps.map((gap) => [
          gap.skills.join('; '),
          gap.days.join('; '),
          gap.absent.map(({ worker }) => worker).join('; '),
          ...[gap.needed, gap.overrun, gap.available].map(hours),
        ]),
      ],
    },
    hoursTable(staffing),
    {
      title: 'New ranges',
      rows: [
        ['job', 'duration', 'max_duration', 'old_duration', 'old_max_duration'],
        ...ranges.map(({ job, duration, maxDuration, was }) => [
          job,
          ...[duration, maxDuration, was.duration, was.maxDuration].map(rounded),
        ]),
      ],
    },
    {
      title: 'Survey results',
      rows: [
        ['survey', 'job', 'result', 'usual_duration'],
        ...surveyed.map(({ survey, job, result = '', usual }) => [survey, job, result, rounded(usual)]),
      ],
    },
  ];
  return [...(value === null ? [] : [listTable(staffing)]), ...extras.filter(({ rows }) => rows.length > 1)];
}

export const STAFFING_PRESENTER: Presenter = {
  headline: ({ currency }, value) => ({ label: 'Costs at most', amount: formatMoney(-value, currency) }),
  promise: ({ staffing }, usual) => (staffing ? promiseWords(staffing) : usual),
  quality: ({ status, staffing }) =>
    status === 'optimal' && staffing?.trial?.left.length
      ? 'No list with hours enough costs less, but hours alone may not be enough.'
      : undefined,
  tables,
  listName: 'Shopping list',
  listFirst: true,
};
