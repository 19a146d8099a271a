import { describeFault } from '../../faults.ts';
import { cellOf, type Sheet, type Sheets } from '../../sheets.ts';
import { applyEdit } from '../../editing/edits.ts';
import { recall } from '../mapping.ts';
import { importOutcome } from '../outcome.ts';

export const gridOf = (title: string, text: string) => ({ title, cells: text.split('\n').map((line) => line.split('|')) });

/** Each row's cells under these columns, between bars. */
export const rows = (sheet: Sheet | undefined, columns: string) =>
  sheet?.rows.map((row) =>
    columns
      .split(' ')
      .map((column) => cellOf(sheet, row, column))
      .join('|'),
  );

/** Files are lines of cells between bars. The answers hold for each. */
export function imported(
  present: Sheets,
  files: Record<string, string>,
  { destination = 'add', mapping = [], keepGone = false, ...answers } = {},
) {
  const sources = Object.entries(files).map(([title, text]) => {
    const grid = gridOf(title, text);
    const recalled = recall(mapping, grid);
    return { grid, file: title, known: recalled?.known, choices: { ...recalled?.choices, ...answers } };
  });
  const outcome = importOutcome(present, sources, { destination, mapping, keepGone, now: Date.parse('2027-03-20') });
  return {
    ...outcome,
    sheets: outcome.edits.reduce(applyEdit, present),
    asked: outcome.parts.flatMap(({ questions }) => questions.map(({ key }) => key)),
    said: outcome.parts.flatMap(({ warnings }) => warnings.map(describeFault)).join('\n'),
  };
}
