/** Travel kept as a square table, with the same places down the side and across the top. */
import { nameKey } from '../names.ts';
import { NONE } from './choices.ts';
import type { Draft } from './part.ts';
import { figureOf, words } from './shapes.ts';

/** What turns a cell into minutes. Where the table's titles speak of distance, she is asked for a speed. */
function minutesReader({ part: { grid, layout, headings, choices }, spelling, questions }: Draft): (cell: string) => string {
  const titles = words(
    [grid.title, ...grid.cells.slice(0, Math.max(0, layout.top)).flat(), headings[layout.columns.indexOf('from')]].join(' '),
  );
  const speed = figureOf('number', choices.speed ?? '', spelling) ?? 0;
  if (speed > 0) return (cell) => ((60 * (figureOf('number', cell, spelling) ?? NaN)) / speed).toFixed(2).replace('NaN', () => cell);
  if (
    choices.speed !== NONE &&
    / (distances?|km|kilomet\w+|miles|mileage|metres|meters) /.test(titles) &&
    !/ (mins?|minutes|times?) /.test(titles)
  ) {
    const text = 'These figures may be distances. If so, how many of their units does a worker cover in an hour?';
    questions.push({ key: 'speed', text, answers: { [NONE]: 'They are minutes' }, example: '30' });
  }
  return (cell) => cell;
}

/** A row for each filled cell. */
export function reshapeTravel(draft: Draft): void {
  const { frame } = draft;
  const columns = frame.take('destination');
  if (columns.length === 0) return;
  const minutesIn = minutesReader(draft);
  const places = columns.map(({ heading = '' }) => nameKey(heading));
  const trips = frame
    .read('from')
    .map(nameKey)
    .flatMap((from, row) =>
      columns.flatMap(({ cells }, at) => (places[at] === from || /^\s*[-–—x]?\s*$/i.test(cells[row]) ? [] : [{ row, at }])),
    );
  frame.pick(trips.map(({ row }) => row));
  frame.fill('to', (trip) => columns[trips[trip].at].heading ?? '');
  frame.fill('minutes', (trip) => minutesIn(columns[trips[trip].at].cells[trips[trip].row]));
}
