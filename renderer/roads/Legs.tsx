import { Table } from '@mantine/core';
import type { ReactElement } from 'react';
import { formatMoney } from '../../model/format.ts';
import { legName } from '../../model/roads/presenter.ts';
import type { Leg, Roads } from '../../model/roads/types.ts';

export function Legs({ roads: { now, calls }, currency }: { roads: Roads; currency: string }): ReactElement {
  const priceOf = (legs: readonly Leg[]): number => legs.reduce((total, { price }) => total + price, 0);
  const rows = [
    { when: 'Now', legs: now, total: priceOf(now) },
    ...calls.map(({ site, late, total }) => ({ when: `If ${site} calls`, legs: late, total })),
  ];
  return (
    <section className="panel" aria-label="Legs to book">
      <Table fz="sm" verticalSpacing={6} horizontalSpacing="md">
        <Table.Thead>
          <Table.Tr>
            <Table.Th>When</Table.Th>
            <Table.Th>Book</Table.Th>
            <Table.Th ta="right">Price</Table.Th>
            <Table.Th ta="right">In all</Table.Th>
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {rows.map(({ when, legs, total }, at) => (
            <Table.Tr key={when} fw={at === 0 ? 600 : undefined} bg={at === 0 ? 'var(--accent-soft)' : undefined}>
              <Table.Td>{when}</Table.Td>
              <Table.Td>{legs.map(legName).join('; ') || (at === 0 ? 'Nothing' : 'Nothing more')}</Table.Td>
              <Table.Td ta="right">{formatMoney(priceOf(legs), currency)}</Table.Td>
              <Table.Td ta="right">{formatMoney(total, currency)}</Table.Td>
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </section>
  );
}
