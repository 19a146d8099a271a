import { Affix, Notification } from '@mantine/core';
import { type ReactElement, useEffect, useRef } from 'react';
import { update, useApp } from '../state/store.ts';

const SHOWN_MS = 6000;
const dismiss = (): void => update({ toast: undefined });

/** Good news goes away by itself. A failure or a warning stays until it is closed, or until she has had time to read it and moves on. */
export function Toast(): ReactElement | null {
  const toast = useApp((state) => state.toast);
  const doing = useApp(({ screen, dialog, project, progress }) => [screen, dialog, project?.revision, progress?.began].join());
  const read = useRef(false);
  useEffect(() => {
    read.current = false;
    const timer = toast && setTimeout(() => (toast.failed || toast.warns ? (read.current = true) : dismiss()), SHOWN_MS);
    return () => clearTimeout(timer);
  }, [toast]);
  useEffect(() => void (read.current && dismiss()), [doing]);
  if (!toast) return null;
  // Buttons are at the top and on the right.
  return (
    <Affix position={{ bottom: 16, left: 16 }} zIndex={1000} maw={440}>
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
