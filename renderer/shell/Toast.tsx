import { Affix, Notification } from '@mantine/core';
import { type ReactElement, useEffect } from 'react';
import { update, useApp } from '../state/store.ts';

const SHOWN_MS = 6000;
const dismiss = (): void => update({ toast: undefined });

/** Good news goes away by itself; a failure or a warning stays until it is closed. */
export function Toast(): ReactElement | null {
  const toast = useApp((state) => state.toast);
  useEffect(() => {
    const timer = toast && !toast.failed && !toast.warns ? setTimeout(dismiss, SHOWN_MS) : undefined;
    return () => clearTimeout(timer);
  }, [toast]);
  if (!toast) return null;
  return (
    <Affix position={{ bottom: 20, right: 20 }} zIndex={1000} maw={520}>
      <Notification
        withBorder
        color={toast.failed ? 'red' : toast.warns ? 'yellow' : undefined}
        title={toast.failed ? 'That did not work' : undefined}
        onClose={dismiss}
        closeButtonProps={{ 'aria-label': 'Dismiss' }}
      >
        <div style={{ whiteSpace: 'pre-line', maxHeight: '40vh', overflowY: 'auto' }}>{toast.message}</div>
      </Notification>
    </Affix>
  );
}
