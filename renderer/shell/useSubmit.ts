import { type SyntheticEvent, useState } from 'react';
import { messageOf } from '../state/actions.ts';
import { update } from '../state/store.ts';

export const closeDialog = (): void => update({ dialog: undefined });

/** A dialog's main action. The dialog closes when it works, and stays with the reason when it does not. */
export function useSubmit(action: () => Promise<unknown>): { submit: (event: SyntheticEvent) => void; busy: boolean; failure?: string } {
  const [status, setStatus] = useState<{ busy: boolean; failure?: string }>({ busy: false });
  function submit(event: SyntheticEvent): void {
    event.preventDefault();
    setStatus({ busy: true });
    action().then(closeDialog, (error: unknown) => setStatus({ busy: false, failure: messageOf(error) }));
  }
  return { submit, ...status };
}
