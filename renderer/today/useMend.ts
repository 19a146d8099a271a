import { useEffect, useEffectEvent, useState } from 'react';
import type { Offer, OpenProject } from '../../main/api/contract.ts';
import type { Reach } from '../../model/today/replanning.ts';
import { inTurn, itsTurn, messageOf } from '../state/actions.ts';
import { call } from '../state/bridge.ts';
import { updateProject, useApp } from '../state/store.ts';

const PAUSE_MS = 150;

export interface Mend {
  readonly offered?: Offer;
  /** The last one made for this plan, which the screen goes on showing until the next comes. */
  readonly latest?: Offer;
  readonly failure?: string;
  /** Nothing has been offered for the tables, the plan and the time as they are now. */
  readonly working: boolean;
  readonly retry: () => void;
}

/** Asks for a mend whenever the tables, the plan or `moment` change. `now` is read at that time. */
export function useMend(project: OpenProject, now: string, moment: number, days: Reach, follow: boolean): Mend {
  const [reply, setReply] = useState<{ to: string; plan?: number; offered?: Offer; failure?: string }>();
  const [tries, setTries] = useState(0);
  const saving = useApp((state) => state.unsaved > 0);
  const plan = project.answers.plan?.id;
  const asked = JSON.stringify([project.key, project.revision, plan, moment, days, follow, tries]);
  const ask = useEffectEvent(() => call('offerMend', { now, days, follow }));
  useEffect(() => {
    let wanted = !saving;
    const take = (received: Omit<NonNullable<typeof reply>, 'to'>): void => void (wanted && setReply({ to: asked, plan, ...received }));
    const timer = setTimeout(() => {
      if (wanted)
        itsTurn()
          .then(ask)
          .then(
            (offered) => take({ offered }),
            (error: unknown) => take({ failure: messageOf(error) }),
          );
    }, PAUSE_MS);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [asked, plan, saving]);
  const isFresh = reply?.to === asked && !saving;
  return {
    ...(isFresh && reply),
    latest: reply?.plan === plan ? reply?.offered : undefined,
    working: !isFresh,
    retry: () => setTries(tries + 1),
  };
}

export function takeOffer({ offer }: Offer, then?: () => void): void {
  inTurn(async (callHere) => {
    updateProject(await callHere('useOffer', { offer }));
    then?.();
  });
}
