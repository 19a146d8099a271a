import { Badge, Text } from '@mantine/core';
import { Fragment, type ReactElement } from 'react';
import { formatCount } from '../../model/format.ts';
import type { ChangePreview } from '../../model/import/preview.ts';
import { TABLES } from '../../model/tables.ts';
import classes from './import.module.css';
import { useImportWords } from './words.ts';

/** What an update does to each table, row by row. */
export function Changes({ changes }: { changes: readonly ChangePreview[] }): ReactElement {
  const words = useImportWords();
  return (
    <div className={classes.changes} tabIndex={0} role="region" aria-label="What changes">
      {changes.map(({ table, summary, rows: { first: rows, count } }) => {
        const more = count - rows.length;
        return (
          <section key={table}>
            <Text size="sm">
              <b>{words(TABLES[table].label)}:</b> {summary}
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
