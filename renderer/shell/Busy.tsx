import { Affix, Group, Loader } from '@mantine/core';
import type { ReactElement } from 'react';
import { useApp } from '../state/store.ts';

/** Says what slow work is going on. The window goes on answering meanwhile. */
export function Busy(): ReactElement | null {
  const busy = useApp((state) => state.busy ?? (state.checking ? 'Checking the tables…' : undefined));
  if (busy === undefined) return null;
  return (
    <Affix position={{ bottom: 16, right: 16 }} zIndex={1000} style={{ pointerEvents: 'none' }}>
      <Group role="status" className="panel" gap="xs" px="md" py="xs" fz="sm" style={{ boxShadow: 'var(--mantine-shadow-md)' }}>
        <Loader size={16} />
        {busy}
      </Group>
    </Affix>
  );
}
