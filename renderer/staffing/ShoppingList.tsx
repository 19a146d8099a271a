import { Group, Table, Text, Title } from '@mantine/core';
import { IconCalendarPlus, IconClipboardSearch, IconShield, IconUserCheck, type TablerIcon } from '@tabler/icons-react';
import type { ReactElement, ReactNode } from 'react';
import { formatCount, formatMoney } from '../../model/format.ts';
import type { Purchase, Staffing } from '../../model/staffing/types.ts';
import { KIND_WORDS, lossWords, spendOf } from '../../model/staffing/words.ts';
import { reword } from '../state/nouns.ts';
import classes from './staffing.module.css';

const ICONS: Readonly<Record<Purchase['kind'], TablerIcon>> = {
  shift: IconCalendarPlus,
  survey: IconClipboardSearch,
  cover: IconUserCheck,
  precaution: IconShield,
};

interface Props {
  readonly staffing: Staffing;
  readonly currency: string;
  readonly running: boolean;
  /** Goes beside the heading. */
  readonly children: ReactNode;
}

export function ShoppingList({ staffing, currency, running, children }: Props): ReactElement {
  const { list } = staffing;
  return (
    <section className={`panel ${classes.list}`} aria-label="Shopping list">
      <Group px="md" pt="sm" pb={4} gap="sm" wrap="nowrap">
        <Title order={2}>Shopping list</Title>
        <Text size="sm" c="dimmed" flex={1}>
          {list.length > 0 && `${formatCount(list.length, 'item')}, ${formatMoney(spendOf(staffing), currency)}`}
        </Text>
        {children}
      </Group>
      {list.length === 0 && (
        <Text px="md" size="sm" c="dimmed">
          Buy nothing. Shifts with a callout, sensor options that read duration, and precautions appear here when they pay.
        </Text>
      )}
      {list.length > 0 && (
        <div className={classes.scroller} tabIndex={0}>
          <Table fz="sm" verticalSpacing={3} horizontalSpacing="md" stickyHeader>
            <Table.Thead>
              <Table.Tr>
                <Table.Th>Item</Table.Th>
                <Table.Th>What you get</Table.Th>
                <Table.Th className={classes.figure}>Cost</Table.Th>
                <Table.Th className={classes.figure} title="How much more the worst day would cost, with the rest of the list unchanged">
                  Lost without it
                </Table.Th>
              </Table.Tr>
            </Table.Thead>
            <Table.Tbody>
              {list.map((item) => {
                const Icon = ICONS[item.kind];
                return (
                  <Table.Tr key={`${item.kind} ${item.index}`}>
                    <Table.Td fw={600}>
                      <Group gap={8} wrap="nowrap">
                        <Icon size={16} color="var(--accent)" style={{ flex: 'none' }} title={KIND_WORDS[item.kind]} />
                        {item.name}
                      </Group>
                    </Table.Td>
                    <Table.Td>{item.kind === 'shift' ? `Shift on ${item.does}` : reword(item.does)}</Table.Td>
                    <Table.Td className={classes.figure}>{formatMoney(item.cost, currency)}</Table.Td>
                    <Table.Td className={classes.figure} c={item.lost ? undefined : 'dimmed'}>
                      {running && !item.lost && !item.paid ? '…' : lossWords(item, currency)}
                    </Table.Td>
                  </Table.Tr>
                );
              })}
            </Table.Tbody>
          </Table>
        </div>
      )}
    </section>
  );
}
