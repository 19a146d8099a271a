import { MantineProvider } from '@mantine/core';
import { useColorScheme } from '@mantine/hooks';
import type { ReactElement, ReactNode } from 'react';
import { useApp } from '../state/store.ts';
import { theme, variables } from '../theme.ts';

export function Themed({ children }: { children: ReactNode }): ReactElement {
  const look = useApp((state) => state.look);
  const computersLook = useColorScheme(undefined, { getInitialValueInEffect: false });
  return (
    <MantineProvider theme={theme} cssVariablesResolver={variables} forceColorScheme={look === 'auto' ? computersLook : look}>
      {children}
    </MantineProvider>
  );
}
