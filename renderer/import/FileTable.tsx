import { NativeSelect, Text } from '@mantine/core';
import { type ReactElement, useEffect, useRef } from 'react';
import { formatCount } from '../../model/format.ts';
import { choiceKey, type Choices, NOTE } from '../../model/import/choices.ts';
import type { PiecePreview, SheetPreview } from '../../model/import/preview.ts';
import { rolesOf, takesMany } from '../../model/import/roles.ts';
import { DURATION_UNITS, durationUnit, splitUnit } from '../../model/import/units.ts';
import { type TableName, TABLES } from '../../model/tables.ts';
import classes from './import.module.css';
import { useImportWords } from './words.ts';

const MOST_COLUMNS_SHOWN = 60;
const UNITS = DURATION_UNITS.map((unit) => ({ value: unit, label: `in ${unit}` }));

export type Choose = (change: (choices: Choices) => Choices) => void;

function roleChoices(table: TableName, words: (text: string) => string): { group: string; items: { value: string; label: string }[] }[] {
  const roles = Object.entries(rolesOf(table)).flatMap(([value, role]) => (role ? [{ value, role }] : []));
  return [...Map.groupBy(roles, ({ role }) => role.group ?? TABLES[table].label)].map(([group, items]) => ({
    group: words(group),
    items: items.map(({ value, role }) => ({ value, label: words(role.required ? `${role.label} *` : role.label) })),
  }));
}

function ColumnChoice({ part, table, at, onChoose }: { part: SheetPreview; table: TableName; at: number; onChoose: Choose }): ReactElement {
  const words = useImportWords();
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
        data={[{ value: NOTE, label: 'Keep as a note' }, ...roleChoices(table, words)]}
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
export function FileTable({ part, faultyOnly, onChoose }: { part: SheetPreview; faultyOnly: boolean; onChoose: Choose }): ReactElement {
  const words = useImportWords();
  const { title, table, layout, headings, usedColumns: all } = part;
  const used = all.filter((at, position) => position < MOST_COLUMNS_SHOWN || !takesMany(table ?? 'jobs', layout.columns[at] ?? ''));
  const { first: shown, count } = faultyOnly ? part.faultyRows : part.rows;
  const asked = headings.findIndex((heading) =>
    (['column', 'unit', 'gap'] as const).some((kind) => choiceKey(kind, heading) === part.questions.at(0)?.key),
  );
  const askedCell = useRef<HTMLTableCellElement>(null);
  useEffect(() => void askedCell.current?.scrollIntoView({ block: 'nearest', inline: 'center' }), [asked]);
  return (
    <div className={classes.preview} tabIndex={0} role="region" aria-label={`Preview of ${title}`}>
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
          {shown.map(({ line, cells, read, faults }) => (
            <tr key={line} data-unread={(table && !read) || undefined}>
              <th scope="row" data-fault={faults.length > 0 || undefined}>
                {line}
              </th>
              {used.map((at) => {
                const names = [layout.columns[at]?.replace(/^\w+\./, ''), headings[at]];
                const fault = faults.find(({ column }) => column !== undefined && names.includes(column));
                return (
                  <td
                    key={at}
                    data-note={layout.columns[at] === undefined || undefined}
                    data-fault={fault && true}
                    title={fault ? words(`${fault.problem} ${fault.remedy}`) : cells[at]}
                  >
                    {cells[at]}
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
      <More count={count - shown.length} thing="row" />
      <More count={all.length - used.length} thing="column" />
    </div>
  );
}

/** The rows that her sheet gives to one table. */
export function PieceTable({ piece: { table, columns, rows } }: { piece: PiecePreview }): ReactElement {
  const words = useImportWords();
  const roles = rolesOf(table);
  return (
    <div className={classes.preview} tabIndex={0} role="region" aria-label={words(`Rows for ${TABLES[table].label}`)}>
      <table>
        <thead>
          <tr>
            <th scope="col">From row</th>
            {columns.map((column, at) => (
              <th key={at} scope="col" data-note={!(column in TABLES[table].columns) || undefined}>
                {column in TABLES[table].columns ? words(roles[column]?.label ?? column) : column}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.first.map(({ cells, line }, row) => (
            <tr key={row}>
              <th scope="row">{line}</th>
              {cells.map((cell, at) => (
                <td key={at} title={cell}>
                  {cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <More count={rows.count - rows.first.length} thing="row" />
    </div>
  );
}
