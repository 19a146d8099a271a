import { Button, CopyButton, Group, Text, Title } from '@mantine/core';
import type { ReactElement } from 'react';
import { formatCount } from '../../model/format.ts';
import type { Call } from '../../model/today/calls.ts';
import { reword } from '../state/nouns.ts';
import classes from './today.module.css';

/** Whom to ring, and what to tell each. */
export function CallList({ calls, title = 'Whom to ring' }: { calls: readonly Call[]; title?: string }): ReactElement | null {
  if (calls.length === 0) return null;
  const text = calls.map(({ whom, sentences }) => `${whom}: ${sentences.join(' ')}`).join('\n');
  return (
    <div>
      <Group justify="space-between" gap="xs">
        <Title order={3} fz="sm">
          {title}: {formatCount(calls.length, 'call')}
        </Title>
        <CopyButton value={text}>
          {({ copied, copy }) => (
            <Button size="compact-xs" variant="subtle" onClick={copy}>
              {copied ? 'Copied' : 'Copy'}
            </Button>
          )}
        </CopyButton>
      </Group>
      <ul className={classes.calls} aria-label={title}>
        {calls.map(({ whom, role, sentences }) => (
          <li key={`${role} ${whom}`} data-role={role}>
            <Text span fw={650} inherit>
              {whom}
            </Text>
            {sentences.map((sentence) => (
              <div key={sentence}>{reword(sentence)}</div>
            ))}
          </li>
        ))}
      </ul>
    </div>
  );
}
