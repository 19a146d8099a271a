import { Checkbox, Group, NativeSelect, SegmentedControl } from '@mantine/core';
import { type ReactElement, type ReactNode, useState } from 'react';
import { formatCount, formatList, formatNumber } from '../../model/format.ts';
import { type Choices, NONE } from '../../model/import/choices.ts';
import { ROWS_ABOVE_HEADINGS } from '../../model/import/grid.ts';
import type { PiecePreview, SheetPreview } from '../../model/import/preview.ts';
import { rolesOf } from '../../model/import/roles.ts';
import { TABLE_NAMES, TABLES } from '../../model/tables.ts';
import { Note } from '../shell/Note.tsx';
import { type Choose, FileTable, PieceTable } from './FileTable.tsx';
import { Findings } from './Findings.tsx';
import classes from './import.module.css';
import { useImportWords } from './words.ts';

const TABLE_CHOICES = [
  { value: NONE, label: 'Nothing to import' },
  ...TABLE_NAMES.map((table) => ({ value: table, label: TABLES[table].label })),
];
const JOINABLE: readonly (string | undefined)[] = ['workers', 'jobs', 'sites'];
const HER_FILE = 'file';

function Verdict({ part }: { part: SheetPreview }): ReactElement | false {
  const words = useImportWords();
  const { table, hidden, choices, rowsRead, missing, faults, warnings, questions } = part;
  if (!table) {
    const why = hidden && !('table' in choices) ? 'This sheet is hidden, so it' : 'This';
    return <Note tone="caution">{why} will not be imported. If it should be, choose above which table it holds.</Note>;
  }
  if (rowsRead === 0 && warnings.count === 0)
    return <Note tone="caution">There are no rows below the headings, so nothing will be imported from here.</Note>;
  const lacking = missing.map((column) => rolesOf(table)[column]?.label ?? column);
  if (lacking.length > 0)
    return (
      <Note tone="fault">
        Which column holds {words(formatList(lacking))}? Choose it in the list under that column’s heading, or add the file that has it.
      </Note>
    );
  // Faults may only follow from what is still to be answered.
  if (questions.length > 0) return false;
  if (faults.count > 0) return <Findings found={faults} title={`${formatCount(faults.count, 'fault')}. Nothing has been imported yet.`} />;
  return <Findings tone="caution" found={warnings} title="Worth a look" />;
}

interface Props {
  readonly part: SheetPreview;
  readonly onChoose: Choose;
  /** Further controls. */
  readonly children?: ReactNode;
}

/** One file or sheet: which table it is, which column is which, what becomes of it, and its faults where they stand. */
export function PartPreview({ part, onChoose, children }: Props): ReactElement {
  const words = useImportWords();
  const { table, layout, headings, choices, join, faults, pieces } = part;
  const [faultyOnly, setFaultyOnly] = useState(false);
  const [view, setView] = useState(HER_FILE);
  const rowNumbers = Array.from({ length: Math.min(part.height, Math.max(ROWS_ABOVE_HEADINGS, layout.top + 1)) }, (_, at) =>
    String(at + 1),
  );
  const set = (more: Choices): void => onChoose((old) => ({ ...old, ...more }));
  function labelOf({ table: target, rows, implied }: PiecePreview): string {
    const label = words(TABLES[target].label);
    if (!implied) return `${label} (${formatNumber(rows.count)})`;
    // Each tick column brings its own resource, which then goes by its name.
    return rows.count === 1 && pieces.filter((other) => other.table === target).length > 1 ? rows.first[0].cells[0] : label;
  }
  const views = pieces.flatMap((one, at) => (one.rows.count > 0 ? [{ value: String(at), label: labelOf(one) }] : []));
  const piece = views.some(({ value }) => value === view) ? pieces[Number(view)] : undefined;
  const beside = { root: classes.beside };

  return (
    <>
      <Group gap="lg" className={classes.controls}>
        <NativeSelect
          label="This holds"
          classNames={beside}
          data={TABLE_CHOICES.map(({ value, label }) => ({ value, label: words(label) }))}
          value={'table' in choices ? choices.table : (table ?? NONE)}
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
        {JOINABLE.includes(table) && (join !== undefined || part.missing.length > 0 || 'join' in choices) && (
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
        {table && part.hasHiddenRows && (
          <Checkbox
            label="Read hidden rows"
            checked={choices.hidden === 'yes'}
            onChange={(event) => set({ table, hidden: event.target.checked ? 'yes' : 'no' })}
          />
        )}
        {children}
        {faults.count > 0 && (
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
      {piece ? <PieceTable piece={piece} /> : <FileTable part={part} onChoose={onChoose} faultyOnly={faultyOnly && faults.count > 0} />}
      <Verdict part={part} />
    </>
  );
}
