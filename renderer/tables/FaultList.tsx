import { Anchor, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Fault } from '../../model/faults.ts';
import { rowWith } from '../../model/sheets.ts';
import { type TableName, TABLES } from '../../model/tables.ts';
import type { TableDeclaration } from '../../model/table-declaration.ts';
import { Note } from '../shell/Note.tsx';
import { changeSetting, edit } from '../state/actions.ts';
import { reword } from '../state/nouns.ts';
import { current, update } from '../state/store.ts';
import { SpellingQuestion } from './SpellingQuestion.tsx';

const MOST_SHOWN = 200;

function placeOf({ table, row, column }: Fault, words: typeof reword): string {
  const declared = (TABLES as Partial<Record<string, TableDeclaration>>)[table];
  const heading =
    column !== undefined && declared && Object.hasOwn(declared.columns, column) ? words(declared.columns[column].label) : column;
  return [declared ? words(declared.label) : table, row !== undefined && `row ${row}`, heading].filter(Boolean).join(', ');
}

function mend({ table: name, index: at, mend: change }: Fault): void {
  const table = name as TableName;
  const sheet = current().project?.sheets[table];
  if (sheet && change && at !== undefined) edit([{ table, at, remove: 1, rows: [rowWith(sheet, sheet.rows[at], change.cells)] }]);
}

interface Props {
  readonly faults: readonly Fault[];
  readonly title: string;
  readonly tone?: 'fault' | 'caution';
  /** Each place is a link to its cell. */
  readonly linked?: boolean;
  readonly height?: number;
  /** How many there are, where these are only the first. */
  readonly count?: number;
  readonly words?: typeof reword;
}

export function FaultList({
  faults,
  title,
  tone = 'fault',
  linked = false,
  height = 240,
  count = faults.length,
  words = reword,
}: Props): ReactElement {
  // One answer mends every such cell, so the question is asked in place of listing them.
  const doubt = linked ? faults.find((fault) => fault.settledBy) : undefined;
  const settledBy = doubt?.settledBy;
  if (doubt && settledBy) return <SpellingQuestion doubt={{ ...doubt, settledBy }} onAnswer={(value) => changeSetting(settledBy, value)} />;
  return (
    <Note tone={tone}>
      <Text size="sm" fw={600}>
        {title}
      </Text>
      <ul tabIndex={0} style={{ margin: 0, padding: 0, listStyle: 'none', maxHeight: height, overflowY: 'auto' }}>
        {faults.slice(0, MOST_SHOWN).map((fault, at) => (
          <li key={at} style={{ marginTop: 2 }}>
            {linked ? (
              <Anchor
                component="button"
                size="sm"
                underline="always"
                c="inherit"
                onClick={() => update({ screen: fault.table as TableName, target: { ...fault } })}
              >
                {placeOf(fault, words)}
              </Anchor>
            ) : (
              placeOf(fault, words)
            )}
            : {words(`${fault.problem} ${fault.remedy}`)}{' '}
            {linked && fault.mend && (
              <Anchor component="button" size="sm" underline="always" c="inherit" fw={600} onClick={() => mend(fault)}>
                {fault.mend.label}
              </Anchor>
            )}
          </li>
        ))}
        {count > MOST_SHOWN && <li>and {count - MOST_SHOWN} more</li>}
      </ul>
    </Note>
  );
}
