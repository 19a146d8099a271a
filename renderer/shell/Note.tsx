import { Group } from '@mantine/core';
import { IconAlertTriangle, IconInfoCircle } from '@tabler/icons-react';
import type { ReactElement, ReactNode } from 'react';

export function Note({ tone, children }: { tone: 'caution' | 'fault'; children: ReactNode }): ReactElement {
  const Icon = tone === 'fault' ? IconAlertTriangle : IconInfoCircle;
  return (
    <Group
      role={tone === 'fault' ? 'alert' : 'note'}
      bg={`var(--${tone}-soft)`}
      px="sm"
      py={8}
      gap="xs"
      fz="sm"
      wrap="nowrap"
      align="flex-start"
      bdrs="md"
    >
      <Icon size={18} color={`var(--${tone})`} style={{ flex: 'none', marginTop: 1 }} />
      <div style={{ flex: 1, minWidth: 0, overflowWrap: 'anywhere' }}>{children}</div>
    </Group>
  );
}
