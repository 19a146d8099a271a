import { Group, Table, Text, Title } from '@mantine/core';
import { IconCalendarCheck, IconPhoneCall } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import type { Booking } from '../../model/booking/types.ts';
import { decisionLine, fateOf, hoursOf, priceRange } from '../../model/booking/words.ts';
import { formatMoney } from '../../model/format.ts';
import classes from './booking.module.css';

/** Every on-call shift, those to book first. */
export function CallTable({ booking, currency }: { booking: Booking; currency: string }): ReactElement {
  const shifts = booking.shifts.toSorted((a, b) => Number(b.booked) - Number(a.booked));
  return (
    <section className={`panel ${classes.calls}`} aria-label="Bookings">
      <Title order={2} px="md" pt="sm" pb={4}>
        {decisionLine(booking, currency)}
      </Title>
      <div className={classes.scroller} tabIndex={0}>
        <Table fz="sm" verticalSpacing={5} horizontalSpacing="xs" stickyHeader className={classes.table}>
          <Table.Thead>
            <Table.Tr>
              <Table.Th>Who</Table.Th>
              <Table.Th>What to do</Table.Th>
              <Table.Th ta="right">Now</Table.Th>
              <Table.Th ta="right">On the day</Table.Th>
              <Table.Th>On the hardest day</Table.Th>
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {shifts.map((shift) => (
              <Table.Tr key={shift.shift} className={shift.booked ? classes.booked : undefined}>
                <Table.Td className={classes.who}>
                  <b>{shift.worker}</b>
                  <Text size="xs" c={shift.booked ? undefined : 'dimmed'}>
                    {hoursOf(shift)}
                  </Text>
                </Table.Td>
                <Table.Td>
                  <Group gap={6} wrap="nowrap" fw={shift.booked ? 600 : undefined}>
                    {shift.booked ? (
                      <>
                        <IconCalendarCheck size={16} />
                        Book now
                      </>
                    ) : (
                      <>
                        <IconPhoneCall size={16} />
                        Keep for the day
                      </>
                    )}
                  </Group>
                </Table.Td>
                <Table.Td ta="right">{formatMoney(shift.callout, currency)}</Table.Td>
                <Table.Td ta="right">{priceRange(shift, currency)}</Table.Td>
                <Table.Td>{fateOf(shift, booking, currency)}</Table.Td>
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      </div>
    </section>
  );
}
