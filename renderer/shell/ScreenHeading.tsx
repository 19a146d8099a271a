import { Group, Text, Title } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';

export function ScreenHeading({ title, help, children }: { title: string; help: string; children?: ReactNode }): ReactElement {
  return (
    <Group justify="space-between" wrap="nowrap" align="center">
      <div>
        <Title order={1}>{title}</Title>
        <Text c="dimmed" size="sm">
          {help}
        </Text>
      </div>
      <Group gap="xs" wrap="nowrap" flex="none">
        {children}
      </Group>
    </Group>
  );
}
