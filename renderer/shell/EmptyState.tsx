import { Button, Group, Stack, Text, Title } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { openExample } from '../state/commands.ts';
import { useWords } from '../state/nouns.ts';
import { useApp } from '../state/store.ts';
import { SCREENS } from './places.ts';

interface Props {
  readonly icon: ReactNode;
  readonly title: string;
  readonly text: string;
  /** The project lacks the data for this screen, so its example is offered. */
  readonly lacking?: boolean;
  readonly children?: ReactNode;
}

/** Says what to do next. */
export function EmptyState({ icon, title, text, lacking = false, children }: Props): ReactElement {
  const screen = useApp((state) => state.screen);
  const words = useWords();
  const example = lacking ? SCREENS[screen].example : undefined;
  return (
    <Stack className="panel" align="center" gap="xs" px="xl" py={64} ta="center">
      <Text component="div" c="var(--accent)">
        {icon}
      </Text>
      <Title order={2}>{words(title)}</Title>
      <Text c="dimmed" size="sm" maw={480}>
        {words(text)}
      </Text>
      {(Boolean(children) || example !== undefined) && (
        <Group mt="xs" gap="xs" justify="center">
          {children}
          {example !== undefined && (
            <Button variant="default" title="Your own project is saved, and closed" onClick={() => openExample(example, screen)}>
              Open an example
            </Button>
          )}
        </Group>
      )}
    </Stack>
  );
}
