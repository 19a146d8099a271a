import { Badge, Table, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Fallbacks } from '../../model/fallbacks/types.ts';
import { orderWords } from '../../model/fallbacks/words.ts';
import classes from './fallbacks.module.css';

/** The overtime and agency hours that each plan orders. */
export function Orders({ fallbacks: { plans, orders = [] }, today }: { fallbacks: Fallbacks; today: number | null }): ReactElement {
  if (orders.length === 0)
    return (
      <Text className="panel" p="md" size="sm">
        Regular hours cover every day, so there is nothing to order.
      </Text>
    );
  return (
    <section className="panel" aria-label="The plans side by side">
      <Table className={classes.plans} fz={13} layout="fixed" withColumnBorders verticalSpacing={6} horizontalSpacing="sm">
        <Table.Thead>
          <Table.Tr>
            <Table.Th w={220}>What to order</Table.Th>
            {plans.map(({ label }, at) => (
              <Table.Th key={label} data-today={at === today || undefined}>
                Plan {label}{' '}
                {at === today && (
                  <Badge size="sm" tt="none">
                    Use today
                  </Badge>
                )}
              </Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {orders.map(({ name, amounts }, row) => (
            <Table.Tr key={row}>
              <Table.Th scope="row">{name}</Table.Th>
              {amounts.map(orderWords).map((words, at, [first]) => (
                <Table.Td key={at} fw={words === first ? undefined : 650}>
                  {words}
                </Table.Td>
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </section>
  );
}
