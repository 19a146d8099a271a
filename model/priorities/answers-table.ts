/** The table of questions and answers: what a questionnaire goes out as, and what `--answers` reads. */
import { type Fault, InputError } from '../faults.ts';
import type { OutputTable } from '../output.ts';
import type { Settings } from '../project.ts';
import type { Sheet } from '../sheets.ts';
import type { ColumnDeclaration, TableDeclaration } from '../table-declaration.ts';
import { type Reader, readRows, type Row } from '../validate/rows.ts';
import { fixedPairs, numberOf } from './choices.ts';
import { cellKindOf, SCORE_NAMES, type ScoreName, SCORES, scoresBy } from './scores.ts';
import { type Choice, PREFERENCES, type Preference, type Priorities, type Reply } from './types.ts';

const SIDES = ['a', 'b'] as const;
type ScoreColumn = `${ScoreName}_${(typeof SIDES)[number]}`;

const SCORE_COLUMNS = Object.fromEntries(
  SCORE_NAMES.flatMap((name) =>
    SIDES.map((side) => [
      `${name}_${side}`,
      { kind: cellKindOf(name), label: `${SCORES[name].label} ${side.toUpperCase()}`, help: SCORES[name].help },
    ]),
  ),
) as Record<ScoreColumn, ColumnDeclaration & { kind: 'number' | 'money' }>;

export const ANSWERS_TABLE = {
  label: 'Answers',
  help: 'Which of two plans you prefer, a row for each question.',
  columns: {
    answer: {
      kind: 'text',
      label: 'Answer',
      required: true,
      mayBeEmpty: true,
      choices: PREFERENCES,
      help: 'A, B or same. Empty: not answered.',
    },
    plan_a: { kind: 'number', label: 'Plan A', min: 1, help: 'The number of plan A.' },
    plan_b: { kind: 'number', label: 'Plan B', min: 1, help: 'The number of plan B.' },
    ...SCORE_COLUMNS,
  },
} as const satisfies TableDeclaration;

/** Her answers, then the questions that are open: the rest of the questionnaire, or else the next one. */
export function answersTable(priorities: Priorities): OutputTable {
  const { plans, choices, next } = priorities;
  const fixed = fixedPairs(priorities);
  const open = (fixed.length === 0 && next ? [next] : fixed).map(([a, b]) => ({
    a: plans[a - 1].scores,
    b: plans[b - 1].scores,
    preferred: '',
  }));
  const rows = [...choices, ...open].map(({ a, b, preferred }) => [
    preferred,
    numberOf(plans, a) ?? '',
    numberOf(plans, b) ?? '',
    ...SCORE_NAMES.flatMap((name) => [a[name], b[name]]),
  ]);
  const { label, columns } = ANSWERS_TABLE;
  return { title: label, rows: [Object.keys(columns), ...rows], kinds: Object.values(columns).map(({ kind }) => kind) };
}

function replyIn(row: Row<typeof ANSWERS_TABLE>): Choice | Reply {
  const { cells } = row;
  const preferred = cells.answer as Preference;
  const scoreColumns = Object.keys(SCORE_COLUMNS) as ScoreColumn[];
  if (scoreColumns.some((column) => cells[column] !== undefined)) {
    const empty = scoreColumns.find((column) => cells[column] === undefined);
    if (empty) row.fault(empty, 'This score is missing.', 'Give all six scores of both plans, or none.');
    const [a, b] = SIDES.map((side) => scoresBy((name) => cells[`${name}_${side}`] ?? 0));
    return { a, b, preferred };
  }
  const { plan_a: first, plan_b: second } = cells;
  if (first === undefined && second === undefined) return { preferred };
  for (const column of ['plan_a', 'plan_b'] as const) {
    if (!Number.isInteger(cells[column]))
      row.fault(column, 'This is not the number of a plan.', 'Give both plans a whole number, or leave both empty.');
  }
  if (first === second) row.fault('plan_b', 'This is the same plan as plan A.', 'Name two different plans.');
  return { preferred, pair: [first ?? 0, second ?? 0], row: row.number };
}

/** Throws an InputError with every fault. A row without an answer is a question that she passed over. */
export function validAnswers(sheet: Sheet, decimalMark?: Settings['decimalMark']): (Choice | Reply)[] {
  let faults: Fault[] = [];
  // Headroom writes this table with decimal points whatever the setting, so the file's own spelling is tried first.
  for (const mark of new Set([undefined, decimalMark])) {
    const reader: Reader = { faults: (faults = []), warnings: [], decimalMark: mark };
    const replies = readRows('answers', ANSWERS_TABLE, sheet, reader)
      .filter(({ cells }) => cells.answer)
      .map(replyIn);
    if (faults.length === 0) return replies;
  }
  throw new InputError(faults);
}
