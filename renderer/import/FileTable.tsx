import { NativeSelect, Text } from '@mantine/core';
import { type ReactElement, useEffect, useRef } from 'react';
import { formatCount } from '../../model/format.ts';
import { choiceKey, type Choices, NOTE } from '../../model/import/choices.ts';
import { usedColumns } from '../../model/import/grid.ts';
import type { PartOutcome } from '../../model/import/outcome.ts';
import type { Part, Piece } from '../../model/import/part.ts';
import { rolesOf, takesMany } from '../../model/import/roles.ts';
import { DURATION_UNITS, durationUnit, splitUnit } from '../../model/import/units.ts';
import { isBlank } from '../../model/sheets.ts';
import { type TableName, TABLES } from '../../model/tables.ts';
import classes from './import.module.css';

const MOST_ROWS_SHOWN = 50;
const MOST_COLUMNS_SHOWN = 60;
const UNITS = DURATION_UNITS.map((unit) => ({ value: unit, label: `in ${unit}` }));

export type Choose = (change: (choices: Choices) => Choices) => void;

function roleChoices(table: TableName): { group: string; items: { value: string; label: string }[] }[] {
  const roles = Object.entries(rolesOf(table)).flatMap(([value, role]) => (role ? [{ value, role }] : []));
  return [...Map.groupBy(roles, ({ role }) => role.group ?? TABLES[table].label)].map(([group, items]) => ({
    group,
    items: items.map(({ value, role }) => ({ value, label: role.required ? `${role.label} *` : role.label })),
  }));
}

function ColumnChoice({ part, table, at, onChoose }: { part: Part; table: TableName; at: number; onChoose: Choose }): ReactElement {
  const { headings, layout, choices } = part;
  const [heading, role] = [headings[at], layout.columns[at]];
  const unitKey = choiceKey('unit', heading);

  function assign(chosen: string): void {
    // Most roles come from one column only, so choosing one here takes it from where it was. A name or a list joins those that she chose.
    const others = headings.filter((_, other) => other !== at && layout.columns[other] === chosen && !takesMany(table, chosen));
    onChoose((old) => ({
      ...old,
      ...Object.fromEntries(others.map((other) => [choiceKey('column', other), NOTE])),
      [choiceKey('column', heading)]: chosen,
    }));
  }

  return (
    <>
      <NativeSelect
        size="xs"
        aria-label={`Read ${heading} as`}
        data={[{ value: NOTE, label: 'Keep as a note' }, ...roleChoices(table)]}
        value={role ?? NOTE}
        onChange={(event) => assign(event.target.value)}
      />
      {rolesOf(table)[role ?? '']?.kind === 'duration' && (
        <NativeSelect
          size="xs"
          mt={4}
          aria-label={`Unit of ${heading}`}
          data={UNITS}
          value={durationUnit(choices[unitKey] ?? splitUnit(heading).unit) ?? 'minutes'}
          onChange={({ target: { value } }) => onChoose((old) => ({ ...old, [unitKey]: value }))}
        />
      )}
    </>
  );
}

function More({ count, thing }: { count: number; thing: string }): ReactElement | false {
  return (
    count > 0 && (
      <Text size="xs" c="dimmed" p="xs">
        and {formatCount(count, `more ${thing}`)}
      </Text>
    )
  );
}

/** Her sheet as it stands, with each column's meaning above it and its faults marked. */
export function FileTable({
  outcome,
  faultyOnly,
  onChoose,
}: {
  outcome: PartOutcome;
  faultyOnly: boolean;
  onChoose: Choose;
}): ReactElement {
  const { part, faults, lines } = outcome;
  const { grid, table, layout, headings } = part;
  const all = usedColumns(grid, layout.top);
  const used = all.filter((at, position) => position < MOST_COLUMNS_SHOWN || !takesMany(table ?? 'jobs', layout.columns[at] ?? ''));
  const byRow = Map.groupBy(faults, (fault) => fault.row);
  const rows = [...grid.cells.keys()].filter((at) => at > layout.top && (faultyOnly ? byRow.has(at + 1) : !isBlank(grid.cells[at])));
  const shown = rows.slice(0, MOST_ROWS_SHOWN);
  const asked = headings.findIndex((heading) =>
    (['column', 'unit', 'gap'] as const).some((kind) => choiceKey(kind, heading) === outcome.questions.at(0)?.key),
  );
  const askedCell = useRef<HTMLTableCellElement>(null);
  useEffect(() => void askedCell.current?.scrollIntoView({ block: 'nearest', inline: 'center' }), [asked]);
  const read = new Set(lines.filter((line) => line <= shown[shown.length - 1] + 1));
  return (
    <div className={classes.preview} tabIndex={0} role="region" aria-label={`Preview of ${grid.title}`}>
      <table>
        <thead>
          <tr>
            <th scope="col">Row</th>
            {used.map((at) => (
              <th
                key={at}
                ref={at === asked ? askedCell : undefined}
                scope="col"
                data-asked={at === asked || undefined}
                data-note={layout.columns[at] === undefined || undefined}
              >
                <div title={headings[at]}>{headings[at]}</div>
                {table && <ColumnChoice part={part} table={table} at={at} onChoose={onChoose} />}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {shown.map((row) => (
            <tr key={row} data-unread={(table && !read.has(row + 1)) || undefined}>
              <th scope="row" data-fault={byRow.has(row + 1) || undefined}>
                {row + 1}
              </th>
              {used.map((at) => {
                const names = [layout.columns[at]?.replace(/^\w+\./, ''), headings[at]];
                const fault = byRow.get(row + 1)?.find(({ column }) => column !== undefined && names.includes(column));
                return (
                  <td
                    key={at}
                    data-note={layout.columns[at] === undefined || undefined}
                    data-fault={fault && true}
                    title={fault ? `${fault.problem} ${fault.remedy}` : grid.cells[row][at]}
                  >
                    {grid.cells[row][at]}
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
      <More count={rows.length - shown.length} thing="row" />
      <More count={all.length - used.length} thing="column" />
    </div>
  );
}

/** The rows that her sheet gives to one table. */
export function PieceTable({ piece: { table, sheet } }: { piece: Piece }): ReactElement {
  const roles = rolesOf(table);
  return (
    <div className={classes.preview} tabIndex={0} role="region" aria-label={`Rows for ${TABLES[table].label}`}>
      <table>
        <thead>
          <tr>
            <th scope="col">From row</th>
            {sheet.columns.map((column, at) => (
              <th key={at} scope="col" data-note={!(column in TABLES[table].columns) || undefined}>
                {column in TABLES[table].columns ? roles[column]?.label : column}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {sheet.rows.slice(0, MOST_ROWS_SHOWN).map((cells, row) => (
            <tr key={row}>
              <th scope="row">{sheet.lines?.[row]}</th>
              {cells.map((cell, at) => (
                <td key={at} title={cell}>
                  {cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <More count={sheet.rows.length - MOST_ROWS_SHOWN} thing="row" />
    </div>
  );
}
