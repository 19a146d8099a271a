import { Group, Text, Title } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { useWords } from '../state/nouns.ts';
import { useApp } from '../state/store.ts';
import { titleOf } from './places.ts';

interface Props {
  /** Without one, the screen's own. */
  readonly title?: string;
  /** A string is put into her words, so a name that she typed comes in an element. */
  readonly help: ReactNode;
  readonly children?: ReactNode;
}

/** In a narrow window the buttons go below the title, and do not squeeze it. */
export function ScreenHeading({ title, help, children }: Props): ReactElement {
  const screen = useApp((state) => state.screen);
  const words = useWords();
  return (
    <Group justify="space-between" gap="xs">
      <div style={{ flex: '1 1 240px', minWidth: 0, overflowWrap: 'anywhere' }}>
        <Title order={1}>{words(title ?? titleOf(screen))}</Title>
        <Text c="dimmed" size="sm">
          {typeof help === 'string' ? words(help) : help}
        </Text>
      </div>
      <Group gap="xs">{children}</Group>
    </Group>
  );
}
