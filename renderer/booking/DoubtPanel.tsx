import { Table, Text, Title } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Booking, Doubt } from '../../model/booking/types.ts';
import { doubtLines, namesOf, priceRange } from '../../model/booking/words.ts';
import { formatMoney } from '../../model/format.ts';
import classes from './booking.module.css';

/** The nearby prices that would hurt most. */
export function DoubtPanel({ booking, doubt, currency }: { booking: Booking; doubt: Doubt; currency: string }): ReactElement {
  const names = namesOf(booking.shifts, booking);
  return (
    <section className="panel" aria-label="If your prices are off">
      <Title order={2} px="md" pt="sm">
        If your prices are off
      </Title>
      <Text px="md" py={4} size="sm">
        {doubtLines(doubt, booking, currency).join(' ')}
      </Text>
      <div className={classes.doubted} tabIndex={0}>
        <Table fz="sm" verticalSpacing={4} horizontalSpacing="xs" stickyHeader className={classes.table}>
          <Table.Thead>
            <Table.Tr>
              <Table.Th>Who</Table.Th>
              <Table.Th ta="right">Now</Table.Th>
              <Table.Th ta="right">{doubt.scenario === undefined ? 'On the day' : `In “${doubt.scenario}”`}</Table.Th>
              <Table.Th>Best at these prices</Table.Th>
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {doubt.shifts.map((moved, at) => (
              <Table.Tr key={at}>
                <Table.Td className={classes.who} fw={600}>
                  {names[at]}
                </Table.Td>
                <Table.Td ta="right">{formatMoney(moved.callout, currency)}</Table.Td>
                <Table.Td ta="right">{priceRange(moved, currency)}</Table.Td>
                <Table.Td>{moved.booked ? 'Book now' : 'Keep for the day'}</Table.Td>
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      </div>
    </section>
  );
}
