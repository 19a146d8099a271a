import { Button, Group, List, Modal, Stack, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { quoted } from '../../model/cells/cell.ts';
import type { Consequences } from '../../model/editing/references.ts';
import { formatCount, formatList } from '../../model/format.ts';
import type { Sheets } from '../../model/sheets.ts';
import type { Edit } from '../../model/editing/edits.ts';
import { TABLES } from '../../model/tables.ts';
import { edit } from '../state/actions.ts';

export interface Deletion {
  /** The tables that the edits were made to, which an undo may have changed since. */
  readonly sheets: Sheets;
  readonly edits: readonly Edit[];
  readonly consequences: Consequences;
}

/** Says what depends on the names that an edit would remove, before it is made. */
export function DeleteDialog({
  deletion: {
    sheets,
    edits,
    consequences: { removed, carried, cleaned },
  },
  onClose,
}: {
  deletion: Deletion;
  onClose: () => void;
}): ReactElement {
  const one = removed.length === 1;
  function confirm(more: readonly Edit[]): void {
    edit([...edits, ...more], [], sheets);
    onClose();
  }
  return (
    <Modal opened onClose={onClose} size="lg" title={`${formatList(removed.map(quoted), 'and', 3)} ${one ? 'is' : 'are'} used elsewhere`}>
      <Stack gap="sm">
        <Text size="sm">If you delete {one ? 'this name' : 'these names'} everywhere:</Text>
        <List size="sm">
          {cleaned.uses.map(({ table, rows, cleared }) => (
            <List.Item key={`${table} ${cleared}`}>
              <b>{TABLES[table].label}:</b>{' '}
              {cleared
                ? `${formatCount(rows, 'row stays', 'rows stay')}, without the name`
                : formatCount(rows, 'row is deleted', 'rows are deleted')}
            </List.Item>
          ))}
        </List>
        <Text size="sm" c="dimmed">
          If you delete only here, those rows stay as they are and may need mending. Undo takes back either.
        </Text>
        <Group justify="flex-end" gap="xs">
          <Button variant="default" data-autofocus onClick={onClose}>
            Cancel
          </Button>
          <Button variant="default" onClick={() => confirm(carried.edits)}>
            Delete only here
          </Button>
          <Button onClick={() => confirm(cleaned.edits)}>Delete everywhere</Button>
        </Group>
      </Stack>
    </Modal>
  );
}
