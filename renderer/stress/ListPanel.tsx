import { Table, Text, Title } from '@mantine/core';
import type { CSSProperties, ReactElement, ReactNode } from 'react';
import { formatNumber } from '../../model/format.ts';
import { formatChance } from '../../model/risk/chances.ts';
import classes from './stress.module.css';

const MOST_ROWS = 100;

interface Props<Item> {
  readonly title: string;
  readonly note: string;
  /** In place of the table, where there are no items. */
  readonly empty: string;
  readonly items: readonly Item[];
  /** The first names the row. */
  readonly columns: readonly (readonly [heading: string, cell: (item: Item) => ReactNode] | false)[];
}

export function Chance({ share }: { share: number }): ReactElement {
  return (
    <>
      <i className={classes.meter} style={{ '--share': `${100 * share}%` } as CSSProperties} />
      <span className={classes.chance}>{formatChance(share)}</span>
    </>
  );
}

/** A row's name, over whatever tells it from its namesakes. */
export function RowName({ name, detail }: { name: string; detail: string }): ReactElement {
  return (
    <>
      {name}{' '}
      <Text size="xs" c="dimmed">
        {detail}
      </Text>
    </>
  );
}

/** A table that scrolls by itself. */
export function ListPanel<Item>({ title, note, empty, items, columns: wanted }: Props<Item>): ReactElement {
  const columns = wanted.filter((column) => column !== false);
  return (
    <section className={`panel ${classes.list}`} aria-label={title}>
      <Title order={2} px="md" pt="sm">
        {title}
      </Title>
      <Text px="md" size="xs" c="dimmed">
        {items.length > 0 ? note : empty}
      </Text>
      {items.length > 0 && (
        <div className={classes.rows} tabIndex={0}>
          <Table fz="sm" verticalSpacing={4} horizontalSpacing={6} stickyHeader>
            <Table.Thead>
              <Table.Tr>
                {columns.map(([heading]) => (
                  <Table.Th key={heading}>{heading}</Table.Th>
                ))}
              </Table.Tr>
            </Table.Thead>
            <Table.Tbody>
              {items.slice(0, MOST_ROWS).map((item, at) => (
                <Table.Tr key={at}>
                  {columns.map(([heading, cell]) => (
                    <Table.Td key={heading}>{cell(item)}</Table.Td>
                  ))}
                </Table.Tr>
              ))}
            </Table.Tbody>
          </Table>
          {items.length > MOST_ROWS && (
            <Text px="md" py="xs" size="xs" c="dimmed">
              The Excel export lists all {formatNumber(items.length)}.
            </Text>
          )}
        </div>
      )}
    </section>
  );
}
