import { Checkbox, Group, NativeSelect, SegmentedControl } from '@mantine/core';
import { type ReactElement, type ReactNode, useState } from 'react';
import type { Fault } from '../../model/faults.ts';
import { formatCount, formatList, formatNumber } from '../../model/format.ts';
import { type Choices, NONE } from '../../model/import/choices.ts';
import { ROWS_ABOVE_HEADINGS } from '../../model/import/grid.ts';
import type { PartOutcome } from '../../model/import/outcome.ts';
import { rolesOf } from '../../model/import/roles.ts';
import { TABLE_NAMES, TABLES } from '../../model/tables.ts';
import { Note } from '../shell/Note.tsx';
import { FaultList } from '../tables/FaultList.tsx';
import { type Choose, FileTable, PieceTable } from './FileTable.tsx';
import classes from './import.module.css';

const TABLE_CHOICES = [
  { value: NONE, label: 'Nothing to import' },
  ...TABLE_NAMES.map((table) => ({ value: table, label: TABLES[table].label })),
];
const JOINABLE: readonly (string | undefined)[] = ['workers', 'jobs', 'sites'];
const HER_FILE = 'file';

/** The command line's way to answer is of no use here. */
export const onScreen = (fault: Fault): Fault => ({ ...fault, remedy: fault.remedy.replace(/ when you import it \(--.*\)\.$/, ' above.') });

function Verdict({ outcome: { part, lines, missing, faults, warnings, questions } }: { outcome: PartOutcome }): ReactElement | false {
  const { table, grid, choices } = part;
  if (!table) {
    const why = grid.hidden && !('table' in choices) ? 'This sheet is hidden, so it' : 'This';
    return <Note tone="caution">{why} will not be imported. If it should be, choose above which table it holds.</Note>;
  }
  if (lines.length === 0 && warnings.length === 0)
    return <Note tone="caution">There are no rows below the headings, so nothing will be imported from here.</Note>;
  const lacking = missing.map((column) => rolesOf(table)[column]?.label ?? column);
  if (lacking.length > 0)
    return (
      <Note tone="fault">
        Which column holds {formatList(lacking)}? Choose it in the list under that column’s heading, or add the file that has it.
      </Note>
    );
  // Faults may only follow from what is still to be answered.
  if (questions.length > 0) return false;
  if (faults.length > 0)
    return <FaultList faults={faults} height={66} title={`${formatCount(faults.length, 'fault')}. Nothing has been imported yet.`} />;
  return warnings.length > 0 && <FaultList tone="caution" faults={warnings.map(onScreen)} height={66} title="Worth a look" />;
}

interface Props {
  readonly outcome: PartOutcome;
  readonly onChoose: Choose;
  /** Further controls. */
  readonly children?: ReactNode;
}

/** One file or sheet: which table it is, which column is which, what becomes of it, and its faults where they stand. */
export function PartPreview({ outcome, onChoose, children }: Props): ReactElement {
  const { part, faults, pieces } = outcome;
  const { grid, table, layout, headings, choices, join } = part;
  const [faultyOnly, setFaultyOnly] = useState(false);
  const [view, setView] = useState(HER_FILE);
  const rowNumbers = grid.cells.slice(0, Math.max(ROWS_ABOVE_HEADINGS, layout.top + 1)).map((_, at) => String(at + 1));
  const set = (more: Choices): void => onChoose((old) => ({ ...old, ...more }));
  const views = pieces.flatMap(({ table: target, sheet, implied }, at) =>
    sheet.rows.length > 0
      ? [{ value: String(at), label: implied ? TABLES[target].label : `${TABLES[target].label} (${formatNumber(sheet.rows.length)})` }]
      : [],
  );
  const piece = views.some(({ value }) => value === view) ? pieces[Number(view)] : undefined;
  const beside = { root: classes.beside };

  return (
    <>
      <Group gap="lg" className={classes.controls}>
        <NativeSelect
          label="This holds"
          classNames={beside}
          data={TABLE_CHOICES}
          value={table ?? NONE}
          onChange={({ target: { value } }) =>
            onChoose((old) => ({
              ...Object.fromEntries(Object.entries(old).filter(([key]) => !/^(column |join$)/.test(key))),
              table: value,
            }))
          }
        />
        {table && (
          <NativeSelect
            label="Headings are in row"
            classNames={beside}
            data={[...rowNumbers, { value: NONE, label: 'None' }]}
            value={layout.top < 0 ? NONE : String(layout.top + 1)}
            onChange={(event) => set({ headings: event.target.value })}
          />
        )}
        {JOINABLE.includes(table) && (join !== undefined || outcome.missing.length > 0 || 'join' in choices) && (
          <NativeSelect
            label="Its rows"
            classNames={beside}
            data={[
              { value: NONE, label: 'are new rows' },
              ...headings.map((heading) => ({ value: heading, label: `fill in by ${heading}` })),
            ]}
            value={join === undefined ? NONE : headings[join]}
            onChange={(event) => set({ table: table ?? NONE, join: event.target.value })}
          />
        )}
        {table && Boolean(grid.hiddenRows?.length) && (
          <Checkbox
            label="Read hidden rows"
            checked={choices.hidden === 'yes'}
            onChange={(event) => set({ table, hidden: event.target.checked ? 'yes' : 'no' })}
          />
        )}
        {children}
        {faults.length > 0 && (
          <Checkbox label="Only rows with faults" checked={faultyOnly} onChange={(event) => setFaultyOnly(event.target.checked)} />
        )}
        {views.length > 0 && (
          <SegmentedControl
            ml="auto"
            size="xs"
            aria-label="Show"
            data={[{ value: HER_FILE, label: 'Your sheet' }, ...views]}
            value={piece ? view : HER_FILE}
            onChange={setView}
          />
        )}
      </Group>
      {piece ? (
        <PieceTable piece={piece} />
      ) : (
        <FileTable outcome={outcome} onChoose={onChoose} faultyOnly={faultyOnly && faults.length > 0} />
      )}
      <Verdict outcome={outcome} />
    </>
  );
}
