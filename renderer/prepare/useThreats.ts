import { useEffect, useState } from 'react';
import type { OutputOf } from '../../main/api/contract.ts';
import { itsTurn, messageOf } from '../state/actions.ts';
import { call } from '../state/bridge.ts';

const MS_BETWEEN_LOOKS = 300;

type Known = OutputOf<'threats'> & { readonly failure?: string };

/** What is known so far of the threats to a plan. They are asked for outside the queue of edits, which never waits for them. */
export function useThreats(id: number, paused: boolean): Known {
  const [known, setKnown] = useState<Known>({ done: false });
  useEffect(() => {
    if (paused) return undefined;
    let timer: ReturnType<typeof setTimeout> | undefined;
    let wanted = true;
    async function look(): Promise<void> {
      await itsTurn();
      const found: Known = await call('threats', { id }).catch((error: unknown) => ({ done: true, failure: messageOf(error) }));
      if (!wanted) return;
      setKnown(found);
      if (!found.done) timer = setTimeout(() => void look(), MS_BETWEEN_LOOKS);
    }
    void look();
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [id, paused]);
  return known;
}
