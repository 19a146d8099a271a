import { Button, Group, Text, TextInput, Title } from '@mantine/core';
import { areaY, lineY, rectX, ruleY } from '@observablehq/plot';
import { IconFileImport, IconSearch } from '@tabler/icons-react';
import { type ReactElement, useMemo, useState } from 'react';
import { isoDate } from '../../model/cells/dates.ts';
import { formatCount } from '../../model/format.ts';
import { type Profile, profilesOf, profileTable } from '../../model/logs/profiles.ts';
import type { Logs } from '../../model/logs/types.ts';
import { nameKey } from '../../model/names.ts';
import type { Project } from '../../model/project.ts';
import type { Sheets } from '../../model/sheets.ts';
import { TABLES } from '../../model/tables.ts';
import { Chart, INK } from '../charts/Chart.tsx';
import { Panel } from '../sensors/Panel.tsx';
import { ScreenHeading } from '../shell/ScreenHeading.tsx';
import { COMMANDS } from '../state/commands.ts';
import { findingsOf } from '../state/findings.ts';
import { useWords } from '../state/nouns.ts';
import { useApp } from '../state/store.ts';
import { FaultList } from '../tables/FaultList.tsx';
import { GridScreen } from '../tables/GridScreen.tsx';
import { DropsAdvice } from './DropsAdvice.tsx';
import classes from './logs.module.css';

const PAGE = 36;

function JobCard({ profile }: { profile: Profile }): ReactElement {
  const { name, amounts, summary, stuck, facts, description } = profile;
  const options = useMemo(
    () => ({
      margin: 2,
      axis: null,
      x: { domain: [0, amounts.length - 1] },
      marks: [
        rectX(stuck, { x1: 'from', x2: 'to', fill: INK.fault, fillOpacity: 0.15 }),
        areaY(amounts, { fill: INK.accent, fillOpacity: 0.12 }),
        lineY(amounts, { stroke: INK.accent, strokeWidth: 1 }),
        ruleY([summary.mean], { stroke: INK.guide, strokeDasharray: '3 3' }),
      ],
    }),
    [amounts, stuck, summary],
  );
  return (
    <div>
      <Group justify="space-between" wrap="nowrap" gap="xs" align="baseline">
        <Title order={3} fz="sm" lineClamp={1} title={name}>
          {name}
        </Title>
        <Text size="xs" c={stuck.length > 0 ? 'var(--fault)' : 'dimmed'} flex="none">
          {facts}
        </Text>
      </Group>
      <Chart height={48} options={options} description={description} />
    </div>
  );
}

function Jobs({
  sheets,
  project,
  logs,
  onShowTable,
}: {
  sheets: Sheets;
  project: Project;
  logs: Logs;
  onShowTable: () => void;
}): ReactElement {
  const words = useWords();
  const [typed, setTyped] = useState('');
  const [most, setMost] = useState(PAGE);
  const profiles = useMemo(() => profilesOf(logs, project.settings.currency), [logs, project]);
  const matching = profiles.filter(({ name }) => nameKey(name).includes(nameKey(typed)));
  const warnings = findingsOf(sheets).warnings.filter(({ table }) => table === 'logs');
  const span = `${formatCount(logs.days.length, 'day')}, from ${isoDate(logs.days[0])} to ${isoDate(logs.days[logs.days.length - 1])}.`;
  return (
    <>
      <ScreenHeading title={TABLES.logs.label} help={TABLES.logs.help}>
        <TextInput
          role="searchbox"
          w={170}
          aria-label={words('Find a job')}
          placeholder={words('Find a job')}
          leftSection={<IconSearch size={16} />}
          value={typed}
          onChange={(event) => setTyped(event.target.value)}
        />
        <Button variant="default" onClick={onShowTable}>
          Show as a table
        </Button>
      </ScreenHeading>
      {warnings.length > 0 && <FaultList linked tone="caution" faults={warnings} height={96} title="Worth a look" />}
      <DropsAdvice sheets={sheets} project={project} />
      <Panel
        title={words('Each job')}
        note={`${span} The dashed line is the average, which fills an empty cell.`}
        table={profileTable(profiles)}
      >
        <div className={classes.jobs}>
          {matching.slice(0, most).map((profile) => (
            <JobCard key={profile.name} profile={profile} />
          ))}
          {matching.length === 0 && (
            <Text size="sm" c="dimmed">
              No logged job has that name.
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

/** Each job's log as a chart, or the table itself: always that while there is nothing to draw, or she is sent to one of its cells. */
export function LogsScreen({ sheets }: { sheets: Sheets }): ReactElement {
  const target = useApp((state) => state.target);
  const { project } = findingsOf(sheets);
  const [chosen, choose] = useState({ asGrid: !project?.logs || target?.table === 'logs', target });
  if (project?.logs && !chosen.asGrid && chosen.target === target)
    return <Jobs sheets={sheets} project={project} logs={project.logs} onShowTable={() => choose({ asGrid: true, target })} />;
  return (
    <GridScreen table="logs" sheets={sheets}>
      <Button variant="default" leftSection={<IconFileImport size={16} />} onClick={COMMANDS.import}>
        Import…
      </Button>
      <Button variant="default" disabled={!project?.logs} onClick={() => choose({ asGrid: false, target })}>
        Show each job
      </Button>
    </GridScreen>
  );
}
