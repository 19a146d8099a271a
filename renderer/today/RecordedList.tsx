import { Anchor, CloseButton, Group, Text, Title } from '@mantine/core';
import type { ReactElement } from 'react';
import { editsBetween } from '../../model/editing/rows.ts';
import { completeSheet, type Sheets } from '../../model/sheets.ts';
import type { Recorded } from '../../model/today/day.ts';
import { edit } from '../state/actions.ts';
import { update } from '../state/store.ts';
import classes from './today.module.css';

const MOST_LISTED = 40;

/** What is on record for today and after. Taking one back deletes its rows. */
export function RecordedList({ sheets, recorded }: { sheets: Sheets; recorded: readonly Recorded[] }): ReactElement {
  function takeBack({ table, rows }: Recorded): void {
    const sheet = completeSheet(table, sheets[table]);
    edit(
      editsBetween(
        table,
        sheet,
        sheet.rows.filter((_, at) => !rows.includes(at)),
      ),
    );
  }
  return (
    <section className={`panel ${classes.recorded}`} aria-label="On record">
      <Group justify="space-between" gap="xs" align="baseline">
        <Title order={2}>On record</Title>
        <Group gap="xs">
          <Anchor component="button" size="xs" onClick={() => update({ screen: 'away' })}>
            Away
          </Anchor>
          <Anchor component="button" size="xs" onClick={() => update({ screen: 'actuals' })}>
            Actuals
          </Anchor>
        </Group>
      </Group>
      {recorded.length === 0 && (
        <Text size="sm" c="dimmed">
          Nothing yet. Pick someone on the timeline, and say what has happened.
        </Text>
      )}
      <ul>
        {recorded.slice(0, MOST_LISTED).map((fact) => (
          <li key={`${fact.table} ${fact.rows[0]}`}>
            <span>
              <b>{fact.subject}</b> {fact.text}
            </span>
            <CloseButton size="sm" aria-label={`Take back: ${fact.subject} ${fact.text}`} onClick={() => takeBack(fact)} />
          </li>
        ))}
      </ul>
    </section>
  );
}
