import { Checkbox, Group, NativeSelect, Text } from '@mantine/core';
import { type ReactElement, type ReactNode, useState } from 'react';
import { formatCount, formatList } from '../../model/format.ts';
import { missingColumns, ROWS_ABOVE_HEADINGS, usedColumns } from '../../model/import/grid.ts';
import { guessLayout } from '../../model/import/guess.ts';
import type { Part, PartOutcome } from '../../model/import/outcome.ts';
import { TABLE_NAMES, type TableDeclaration, TABLES } from '../../model/tables.ts';
import { Note } from '../shell/Note.tsx';
import { FaultList } from '../tables/FaultList.tsx';
import classes from './import.module.css';

const MOST_ROWS_SHOWN = 50;
const TABLE_CHOICES = [
  { value: '', label: 'Nothing to import' },
  ...TABLE_NAMES.map((table) => ({ value: table, label: TABLES[table].label })),
];

interface Props {
  readonly part: Part;
  readonly outcome: PartOutcome;
  readonly onChange: (part: Part) => void;
}

function PreviewTable({ part, outcome: { sheet, faults }, onChange, faultyOnly }: Props & { faultyOnly: boolean }): ReactElement {
  const { grid, table, layout } = part;
  const used = usedColumns(grid, layout.top);
  const declared = Object.entries(table ? (TABLES[table] as TableDeclaration).columns : {});
  const choices = [
    { value: '', label: 'Keep as a note' },
    ...declared.map(([value, { label, required }]) => ({ value, label: required ? `${label} *` : label })),
  ];
  const byRow = Map.groupBy(faults, (fault) => fault.row);
  const rows = sheet
    ? sheet.rows.map((cells, at) => ({ cells, line: sheet.lines?.[at] })).filter(({ line }) => !faultyOnly || byRow.has(line))
    : grid.cells
        .slice(layout.top + 1)
        .map((cells, at) => ({ cells: used.map((column) => cells[column] ?? ''), line: layout.top + at + 2 }));

  function assign(at: number, column: string): void {
    // A column comes from one place only, so choosing it here takes it from where it was.
    const columns = Array.from({ length: Math.max(layout.columns.length, at + 1) }, (_, other) =>
      layout.columns[other] === column ? undefined : layout.columns[other],
    );
    onChange({ ...part, layout: { ...layout, columns: columns.with(at, column || undefined) } });
  }

  return (
    <div className={classes.preview} tabIndex={0} role="region" aria-label={`Preview of ${grid.title}`}>
      <table>
        <thead>
          <tr>
            <th scope="col">Row</th>
            {used.map((at) => {
              const heading = grid.cells[layout.top][at]?.trim() || `Column ${at + 1}`;
              return (
                <th key={at} scope="col" data-note={layout.columns[at] === undefined || undefined}>
                  <div title={heading}>{heading}</div>
                  {table && (
                    <NativeSelect
                      size="xs"
                      aria-label={`Read ${heading} as`}
                      data={choices}
                      value={layout.columns[at] ?? ''}
                      onChange={(event) => assign(at, event.target.value)}
                    />
                  )}
                </th>
              );
            })}
          </tr>
        </thead>
        <tbody>
          {rows.slice(0, MOST_ROWS_SHOWN).map(({ cells, line }) => (
            <tr key={line}>
              <th scope="row">{line}</th>
              {used.map((at, position) => {
                const fault = byRow.get(line)?.find(({ column }) => column === layout.columns[at] && column !== undefined);
                return (
                  <td
                    key={at}
                    data-note={layout.columns[at] === undefined || undefined}
                    data-fault={fault && true}
                    title={fault ? `${fault.problem} ${fault.remedy}` : cells[position]}
                  >
                    {cells[position]}
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length > MOST_ROWS_SHOWN && (
        <Text size="xs" c="dimmed" p="xs">
          and {formatCount(rows.length - MOST_ROWS_SHOWN, 'more row')}
        </Text>
      )}
    </div>
  );
}

/** One file or sheet: which table it is, which column is which, and its faults where they stand. `children` are further controls. */
export function PartPreview({ part, outcome, onChange, children }: Props & { children?: ReactNode }): ReactElement {
  const { grid, table, layout } = part;
  const { sheet, faults, warnings } = outcome;
  const [faultyOnly, setFaultyOnly] = useState(false);
  const declaration: TableDeclaration | undefined = table && TABLES[table];
  const missing = declaration ? missingColumns(declaration, layout).map((column) => declaration.columns[column].label) : [];
  const rowNumbers = grid.cells.slice(0, Math.max(ROWS_ABOVE_HEADINGS, layout.top + 1)).map((_, at) => String(at + 1));

  function chooseTable(name: string): void {
    const chosen = TABLE_NAMES.find((known) => known === name);
    onChange({ grid, table: chosen, layout: chosen ? guessLayout(grid, chosen) : layout });
  }

  function verdict(): ReactElement | false {
    if (!table) return <Note tone="caution">This will not be imported. If it should be, choose above which table it holds.</Note>;
    if (sheet?.rows.length === 0)
      return <Note tone="caution">There are no rows below the headings, so nothing will be imported from here.</Note>;
    if (missing.length > 0)
      return <Note tone="fault">Which column holds {formatList(missing)}? Choose it in the list under that column’s heading.</Note>;
    if (faults.length > 0)
      return <FaultList faults={faults} height={66} title={`${formatCount(faults.length, 'fault')}. Nothing has been imported yet.`} />;
    return warnings.length > 0 && <FaultList tone="caution" faults={warnings} height={44} title="Worth a look" />;
  }

  return (
    <>
      <Group gap="lg">
        <NativeSelect
          label="This holds"
          classNames={{ root: classes.beside }}
          data={TABLE_CHOICES}
          value={table ?? ''}
          onChange={(event) => chooseTable(event.target.value)}
        />
        {table && (
          <NativeSelect
            label="Headings are in row"
            classNames={{ root: classes.beside }}
            data={rowNumbers}
            value={String(layout.top + 1)}
            onChange={(event) => onChange({ ...part, layout: guessLayout(grid, table, Number(event.target.value) - 1) })}
          />
        )}
        {children}
        {faults.length > 0 && (
          <Checkbox
            ml="auto"
            label="Only rows with faults"
            checked={faultyOnly}
            onChange={(event) => setFaultyOnly(event.target.checked)}
          />
        )}
      </Group>
      <PreviewTable part={part} outcome={outcome} onChange={onChange} faultyOnly={faultyOnly && faults.length > 0} />
      {verdict()}
    </>
  );
}
