import { Button, Group, Text, TextInput, Title } from '@mantine/core';
import { IconFileImport, IconSearch } from '@tabler/icons-react';
import { type ReactElement, useMemo, useState } from 'react';
import { formatCount, formatNumber } from '../../model/format.ts';
import { ENOUGH_CASES } from '../../model/history/kinds.ts';
import { concernsHistory, type Profile, profilesOf, profileTable } from '../../model/history/profiles.ts';
import { nameKey } from '../../model/names.ts';
import { filledRows, type Sheets } from '../../model/sheets.ts';
import { TABLES } from '../../model/tables.ts';
import { Panel } from '../sensors/Panel.tsx';
import { ScreenHeading } from '../shell/ScreenHeading.tsx';
import { COMMANDS } from '../state/commands.ts';
import { findingsOf } from '../state/findings.ts';
import { reword } from '../state/nouns.ts';
import { useApp } from '../state/store.ts';
import { FaultList } from '../tables/FaultList.tsx';
import { GridScreen } from '../tables/GridScreen.tsx';
import { Histogram } from '../charts/Histogram.tsx';
import classes from './history.module.css';

const PAGE = 60;
const NOTE = `The two lines fill a job’s empty Duration and Longest. A kind with fewer than ${ENOUGH_CASES} cases borrows some of its spread from the others.`;
const minutes = (amount: number): string => `${formatNumber(Math.round(amount))} min`;

function KindCard({
  profile: { kind, cases, jobs, least, usual, longest, most, borrowed, bins, binMinutes },
}: {
  profile: Profile;
}): ReactElement {
  const facts = [formatCount(cases, 'case'), borrowed > 0 && `${Math.round(100 * borrowed)}% borrowed`, reword(formatCount(jobs, 'job'))];
  const description = `${kind} took from ${minutes(least)} to ${minutes(most)}: usually ${minutes(usual)}, and 9 in 10 within ${minutes(longest)}.`;
  return (
    <div>
      <Group justify="space-between" wrap="nowrap" gap="xs" align="baseline">
        <Title order={3} fz="sm" lineClamp={1} title={kind}>
          {kind}
        </Title>
        <Text size="xs" c="dimmed" flex="none">
          {facts.filter(Boolean).join(' · ')}
        </Text>
      </Group>
      <Histogram
        description={description}
        bins={bins}
        from={0}
        to={bins.length * binMinutes}
        format={minutes}
        height={56}
        marks={[
          { at: usual, label: 'Usually' },
          { at: longest, label: '9 in 10 within' },
        ]}
      />
    </div>
  );
}

function Kinds({ sheets, onShowTable }: { sheets: Sheets; onShowTable: () => void }): ReactElement {
  const [typed, setTyped] = useState('');
  const [most, setMost] = useState(PAGE);
  const profiles = useMemo(() => profilesOf(sheets), [sheets]);
  const matching = profiles.filter(({ kind }) => nameKey(kind).includes(nameKey(typed)));
  const warnings = findingsOf(sheets).warnings.filter(concernsHistory);
  return (
    <>
      <ScreenHeading help={TABLES.history.help}>
        <TextInput
          role="searchbox"
          w={170}
          aria-label="Find a kind"
          placeholder="Find a kind"
          leftSection={<IconSearch size={16} />}
          value={typed}
          onChange={(event) => setTyped(event.target.value)}
        />
        <Button variant="default" onClick={onShowTable}>
          Show as a table
        </Button>
      </ScreenHeading>
      {warnings.length > 0 && <FaultList linked tone="caution" faults={warnings} height={72} title="Worth a look" />}
      <Panel title="Each kind" note={NOTE} table={profileTable(profiles)}>
        <div className={classes.kinds}>
          {matching.slice(0, most).map((profile) => (
            <KindCard key={profile.kind} profile={profile} />
          ))}
          {matching.length === 0 && (
            <Text size="sm" c="dimmed">
              No kind has that name.
            </Text>
          )}
        </div>
        {matching.length > most && (
          <Button variant="default" size="xs" m="md" mt={0} onClick={() => setMost(most + 4 * PAGE)}>
            Show more
          </Button>
        )}
      </Panel>
    </>
  );
}

/** Each kind's distribution, or the table itself: always that while it is empty or has faults, or she is sent to one of its cells. */
export function HistoryScreen({ sheets }: { sheets: Sheets }): ReactElement {
  const target = useApp((state) => state.target);
  const showable = filledRows(sheets.history) > 0 && !findingsOf(sheets).faults.some(({ table }) => table === 'history');
  const [chosen, choose] = useState({ asGrid: !showable || target?.table === 'history', target });
  if (showable && !chosen.asGrid && chosen.target === target)
    return <Kinds sheets={sheets} onShowTable={() => choose({ asGrid: true, target })} />;
  return (
    <GridScreen table="history" sheets={sheets}>
      <Button variant="default" leftSection={<IconFileImport size={16} />} onClick={COMMANDS.import}>
        Import…
      </Button>
      <Button variant="default" disabled={!showable} onClick={() => choose({ asGrid: false, target })}>
        Show each kind
      </Button>
    </GridScreen>
  );
}
