import { type SyntheticEvent, useState } from 'react';
import { itsTurn, messageOf } from '../state/actions.ts';
import { current, update } from '../state/store.ts';

export const closeDialog = (): void => update({ dialog: undefined });

/** A dialog's main action. The dialog closes when it works, and stays with the reason when it does not. */
export function useSubmit(action: () => Promise<unknown>): { submit: (event: SyntheticEvent) => void; busy: boolean; failure?: string } {
  const [status, setStatus] = useState<{ busy: boolean; failure?: string }>({ busy: false });
  function submit(event: SyntheticEvent): void {
    event.preventDefault();
    setStatus({ busy: true });
    const { dialog } = current();
    // The action may have put another dialog in this one's place.
    itsTurn()
      .then(action)
      .then(
        () => current().dialog === dialog && closeDialog(),
        (error: unknown) => setStatus({ busy: false, failure: messageOf(error) }),
      );
  }
  return { submit, ...status };
}
