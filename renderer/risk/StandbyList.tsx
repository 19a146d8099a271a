import type { ReactElement } from 'react';
import { formatMoney } from '../../model/format.ts';
import { CALLING_RULE, callWords, standbyByDay, type StandbyJob } from '../../model/risk/standby.ts';
import { useWords } from '../state/nouns.ts';
import { Chance, ListPanel } from '../stress/ListPanel.tsx';

export function StandbyList({ standby, currency }: { standby: readonly StandbyJob[]; currency: string }): ReactElement {
  const words = useWords();
  const items = standbyByDay(standby).flatMap(({ day, jobs }) => jobs.map((job, rank) => ({ day, job, rank })));
  return (
    <ListPanel
      title="Standby"
      note={words(CALLING_RULE)}
      empty={words('No job was found that pays to have on standby. Only an optional job with a value can be, if it is tied to no other.')}
      items={items}
      columns={[
        ['In calling order', ({ day, rank, job }) => `${day} · ${rank + 1}. ${job.name}`],
        ['Value', ({ job }) => formatMoney(job.value, currency)],
        ['Is called', ({ job }) => <Chance share={job.chance} />],
        ['Who may call it', ({ job }) => callWords(job)],
      ]}
    />
  );
}
