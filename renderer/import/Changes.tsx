import { Badge, Text } from '@mantine/core';
import { Fragment, type ReactElement } from 'react';
import { formatCount } from '../../model/format.ts';
import { changeSummary, rowChanges } from '../../model/import/changes.ts';
import type { TableChange } from '../../model/import/merge.ts';
import { TABLES } from '../../model/tables.ts';
import classes from './import.module.css';

const MOST_OF_A_KIND = 8;

/** What an update does to each table, row by row. */
export function Changes({ changes, keepGone }: { changes: readonly TableChange[]; keepGone: boolean }): ReactElement {
  return (
    <div className={classes.changes} tabIndex={0} role="region" aria-label="What changes">
      {changes.map((change) => {
        const rows = rowChanges(change, MOST_OF_A_KIND);
        const more = change.added.length + change.changed.length + change.gone.length - rows.length;
        return (
          <section key={change.table}>
            <Text size="sm">
              <b>{TABLES[change.table].label}:</b> {changeSummary(change, keepGone)}
            </Text>
            <div>
              {rows.map(({ kind, row, cells }, at) => (
                <Fragment key={at}>
                  <Badge variant="default" size="sm" radius="sm" fullWidth data-kind={kind}>
                    {kind}
                  </Badge>
                  <span>
                    {row} <span className={classes.dimmed}>{cells.join('; ')}</span>
                  </span>
                </Fragment>
              ))}
            </div>
            {more > 0 && (
              <Text size="xs" c="dimmed">
                and {formatCount(more, 'more row')}
              </Text>
            )}
          </section>
        );
      })}
    </div>
  );
}
