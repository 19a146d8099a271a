import { Stack, Text } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import type { Answer } from '../../model/answer.ts';
import { headline, promiseOf, quality } from '../../model/explain.ts';

export function Guarantee({ answer, running, children }: { answer: Answer; running: boolean; children?: ReactNode }): ReactElement {
  const { label, amount } = headline(answer);
  return (
    <Stack component="section" aria-label="Guarantee" className="panel" p="md" gap={8}>
      <div>
        <Text size="sm" c="dimmed">{label}</Text>
        <Text fz={30} fw={700} lh={1.15} c="var(--accent)" data-testid="guarantee">{amount}</Text>
      </div>
      <Text size="sm">{promiseOf(answer)}</Text>
      {children}
      <Text size="xs" c="dimmed">{running ? 'The best so far.' : quality(answer)}</Text>
    </Stack>
  );
}
