import type { Answer } from '../answer.ts';
import { formatMoney, rounded } from '../format.ts';
import type { OutputTable } from '../output.ts';
import type { Presenter } from '../presenter.ts';
import { answersTable } from './answers-table.ts';
import { SCORE_NAMES } from './scores.ts';
import type { Priorities } from './types.ts';

function plansTable({ plans, standings, recommended }: Priorities): OutputTable {
  const rows = plans.map(({ aim, scores, guarantee }, at) => [
    at + 1,
    at + 1 === recommended ? 'yes' : 'no',
    aim,
    ...SCORE_NAMES.map((name) => scores[name]),
    rounded(guarantee),
    standings[at].regret,
    standings[at].utility,
  ]);
  return {
    title: 'Plans compared',
    rows: [['number', 'recommended', 'leans_to', ...SCORE_NAMES, 'guarantee', 'most_points_lost', 'least_points'], ...rows],
  };
}

function weightsTable({ weights }: Priorities): OutputTable {
  return {
    title: 'Priorities',
    rows: [['score', 'least_share', 'most_share'], ...weights.map(({ score, least, most }) => [score, least, most])],
  };
}

function quality({ priorities, value, currency }: Answer): string {
  const forgone = Math.max(...(priorities?.plans ?? []).map(({ guarantee }) => guarantee - (value ?? 0)));
  if (forgone < 0.005) return 'None of the other plans guarantees more.';
  return `Plan 1 guarantees ${formatMoney(forgone, currency)} more, by your tables’ prices alone.`;
}

export const PRIORITIES_PRESENTER: Presenter = {
  quality,
  tables: ({ priorities }) =>
    priorities?.plans.length ? [answersTable(priorities), plansTable(priorities), weightsTable(priorities)] : [],
  listName: 'Questions and answers',
};
