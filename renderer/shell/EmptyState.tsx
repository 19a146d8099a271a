import { Group, Stack, Text, Title } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';

/** Says what to do next. */
export function EmptyState({
  icon,
  title,
  text,
  children,
}: {
  icon: ReactNode;
  title: string;
  text: string;
  children?: ReactNode;
}): ReactElement {
  return (
    <Stack className="panel" align="center" gap="xs" px="xl" py={64} ta="center">
      <Text component="div" c="var(--accent)">
        {icon}
      </Text>
      <Title order={2}>{title}</Title>
      <Text c="dimmed" size="sm" maw={480}>
        {text}
      </Text>
      {children && (
        <Group mt="xs" gap="xs">
          {children}
        </Group>
      )}
    </Stack>
  );
}
