import { Button, Group, Text } from '@mantine/core';
import { type ReactElement, useMemo } from 'react';
import { quoted } from '../../model/cells/cell.ts';
import { possibleRules, ruleEdit } from '../../model/editing/notes.ts';
import type { Sheet } from '../../model/sheets.ts';
import { type TableName, TABLES } from '../../model/tables.ts';
import type { TableDeclaration } from '../../model/table-declaration.ts';
import { edit } from '../state/actions.ts';

/** A line for each of her own columns that could be a rule. */
export function NoteOffers({ table, sheet }: { table: TableName; sheet: Sheet }): ReactElement[] {
  const offers = useMemo(() => possibleRules(table, sheet), [table, sheet]);
  const { columns }: TableDeclaration = TABLES[table];
  return offers.map((offer) => (
    <Group key={offer.note} role="note" bg="var(--accent-soft)" px="sm" py={4} bdrs="md" wrap="nowrap" justify="space-between">
      <Text size="sm">
        <b>Your column {quoted(offer.note)} is a note, which plans ignore.</b> As a rule: {columns[offer.rule].help}
      </Text>
      <Button size="compact-sm" variant="default" flex="none" onClick={() => edit([ruleEdit(table, sheet, offer)])}>
        Use as a rule
      </Button>
    </Group>
  ));
}
