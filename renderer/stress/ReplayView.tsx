import { Stack, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { splitRepeatName } from '../../model/repeats.ts';
import { formatChance } from '../../model/risk/chances.ts';
import type { Replay } from '../../model/stress/types.ts';
import { formatMeanMinutes, isAllCost, replaySentences, shiftNamer, sourceSentence } from '../../model/stress/words.ts';
import { formatRoughMoney } from '../../model/format.ts';
import { Histogram } from '../charts/Histogram.tsx';
import { reword } from '../state/nouns.ts';
import { ListPanel, RowName } from './ListPanel.tsx';
import { ShiftChanceList } from './ShiftChanceList.tsx';
import classes from './stress.module.css';

export function Figure({ label, amount }: { label: string; amount: string }): ReactElement {
  return (
    <div>
      <Text size="sm" c="dimmed">
        {label}
      </Text>
      <Text fz={24} fw={700} lh={1.2} c="var(--accent)" className="unbroken">
        {amount}
      </Text>
    </div>
  );
}

export function ReplayView({ replay, guarantee, currency }: { replay: Replay; guarantee: number | null; currency: string }): ReactElement {
  const {
    expected,
    risk,
    belowGuarantee,
    spread: { least, most, bins },
    shifts,
    jobs,
  } = replay;
  const costs = isAllCost(replay);
  const sign = costs ? -1 : 1;
  const money = (amount: number): string => formatRoughMoney(amount, currency);
  const [spread] = replaySentences(replay, currency);
  const nameOf = shiftNamer(shifts);
  const marks = [{ at: sign * expected, label: 'Average' }, ...(guarantee === null ? [] : [{ at: sign * guarantee, label: 'Guarantee' }])];
  return (
    <>
      <section className={`panel ${classes.summary}`} aria-label="Replay">
        <Stack gap={6} justify="space-between">
          <div className={classes.figures}>
            <Figure label="Shifts that break a limit" amount={formatChance(risk)} />
            <Figure label={costs ? 'Average cost' : 'Average net value'} amount={money(sign * expected)} />
            {belowGuarantee !== null && (
              <Figure label={costs ? 'Days above guarantee' : 'Days below guarantee'} amount={formatChance(belowGuarantee)} />
            )}
          </div>
          <Text fz={13} lh={1.4}>
            {spread}{' '}
            <Text span inherit c="dimmed">
              {reword(sourceSentence(replay, currency))}
            </Text>
          </Text>
        </Stack>
        {bins.length > 1 ? (
          <Histogram
            description={spread}
            bins={costs ? bins.toReversed() : bins}
            from={costs ? -most : least}
            to={costs ? -least : most}
            format={money}
            marks={marks}
            height={76}
          />
        ) : (
          <Text size="sm" c="dimmed" ta="center" my="auto">
            {costs ? 'The cost' : 'The net value'} is the same on every day.
          </Text>
        )}
      </section>
      <div className={classes.tables}>
        <ShiftChanceList shifts={shifts} />
        <ListPanel
          title={reword('Jobs that cause most trouble')}
          note={reword('What its shift would be spared if the job never overran.')}
          empty={reword('No job causes overtime or a broken limit.')}
          items={jobs}
          columns={[
            [reword('Job'), (job) => <RowName name={splitRepeatName(job.job).name} detail={nameOf(job)} />],
            ['Adds to risk', ({ breaks }) => formatChance(breaks)],
            ['Adds overtime', ({ overtimeMinutes }) => formatMeanMinutes(overtimeMinutes)],
            jobs.some(({ missedWindow }) => missedWindow > 0) && ['Misses own window', ({ missedWindow }) => formatChance(missedWindow)],
          ]}
        />
      </div>
    </>
  );
}
