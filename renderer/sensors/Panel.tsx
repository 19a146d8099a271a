import { Button, Group, Text, Title } from '@mantine/core';
import { IconCopy } from '@tabler/icons-react';
import type { ReactElement, ReactNode } from 'react';
import type { SensingTable } from '../../model/sensing.ts';
import { showFailure } from '../state/actions.ts';
import { update } from '../state/store.ts';

function copy({ title, rows }: SensingTable): void {
  // A spreadsheet reads pasted numbers with the computer's own decimal mark, and runs text that looks like a formula.
  const cell = (content: string | number): string =>
    typeof content === 'number'
      ? content.toLocaleString(undefined, { useGrouping: false, maximumFractionDigits: 6 })
      : content.replace(/\s+/g, ' ').replace(/^[=+@-]/, "'$&");
  navigator.clipboard
    .writeText(rows.map((row) => row.map(cell).join('\t')).join('\n'))
    .then(() => update({ toast: { message: `${title} is copied. Paste it into Excel.`, failed: false } }), showFailure);
}

export function Panel({
  title,
  note,
  table,
  children,
}: {
  title: string;
  note: string;
  table?: SensingTable;
  children: ReactNode;
}): ReactElement {
  return (
    <section className="panel" aria-label={title}>
      <Group px="md" pt="sm" justify="space-between" wrap="nowrap" mih={38}>
        <Title order={2}>{title}</Title>
        {table && (
          <Button size="compact-xs" variant="default" leftSection={<IconCopy size={14} />} onClick={() => copy(table)}>
            Copy for Excel
          </Button>
        )}
      </Group>
      <Text px="md" size="sm" c="dimmed">
        {note}
      </Text>
      {children}
    </section>
  );
}
