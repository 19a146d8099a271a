import { Button, FileButton, Group, Loader, Menu, Progress, Text } from '@mantine/core';
import { IconChevronDown, IconMap2, IconPlayerStopFilled } from '@tabler/icons-react';
import { type ReactElement, useRef, useState } from 'react';
import type { OpenProject } from '../../main/api/contract.ts';
import { formatCount, formatNumber } from '../../model/format.ts';
import { MEGABYTE } from '../../model/limits.ts';
import type { StreetReport } from '../../model/streets/report.ts';
import { type Choice, MAP_ENDING, STREET_LIMITS, WHERE_TO_GET_MAPS } from '../../model/streets/types.ts';
import { describeMap, describeSites } from '../../model/streets/words.ts';
import { SettingField } from '../settings/SettingField.tsx';
import { EmptyState } from '../shell/EmptyState.tsx';
import { Note } from '../shell/Note.tsx';
import { ScreenHeading } from '../shell/ScreenHeading.tsx';
import { inTurn, request } from '../state/actions.ts';
import { receive } from '../state/exports.ts';
import { update } from '../state/store.ts';
import { FaultList } from '../tables/FaultList.tsx';
import { SiteDetails } from './SiteDetails.tsx';
import { SiteList } from './SiteList.tsx';
import { SiteMap } from './SiteMap.tsx';
import classes from './streets.module.css';
import { readStreetFile, stopStreets, updateStreets, useStreetReport, useStreetWork } from './upkeep.ts';

const HELP = 'Finds your sites by their addresses, and times each trip along the real roads.';
const HOW = `Drop an OpenStreetMap extract of your region here: a file that ends in ${MAP_ENDING}, of up to ${formatNumber(STREET_LIMITS.fileBytes / MEGABYTE)} MB. ${WHERE_TO_GET_MAPS} The project keeps what it needs, and no address leaves this computer.`;
const ENDINGS = { map: '.pbf', postcodes: '.csv,.tsv,.txt' };

function ChooseFile({
  kind,
  children,
  ...look
}: {
  kind: keyof typeof ENDINGS;
  children: string;
  variant?: string;
  disabled: boolean;
}): ReactElement {
  const reset = useRef<() => void>(null);
  function take(file: File | null): void {
    readStreetFile(kind, file);
    // Else the same file could not be chosen twice.
    reset.current?.();
  }
  return (
    <FileButton accept={ENDINGS[kind]} resetRef={reset} onChange={take}>
      {(props) => (
        <Button {...props} {...look}>
          {children}
        </Button>
      )}
    </FileButton>
  );
}

function Beginning({ report: { sites, faults }, busy }: { report: StreetReport; busy: boolean }): ReactElement {
  const icon = <IconMap2 size={40} stroke={1.4} />;
  if (!sites.some(({ address, position }) => position ?? address))
    return (
      <EmptyState
        icon={icon}
        title="First, your addresses"
        text="Give each site an address, in one cell or with its postcode and town apart. Then come back with a street map of your region."
      >
        <Button onClick={() => update({ screen: 'sites', target: undefined })}>Go to Sites</Button>
      </EmptyState>
    );
  return (
    <EmptyState icon={icon} title="Plan on real streets" text={HOW}>
      <ChooseFile kind="map" disabled={busy || faults.length > 0}>
        Choose a map…
      </ChooseFile>
      <ChooseFile kind="postcodes" variant="default" disabled={busy || faults.length > 0}>
        Use a postcode file…
      </ChooseFile>
    </EmptyState>
  );
}

function Sites({ report }: { report: StreetReport }): ReactElement {
  const [key, select] = useState<string>();
  const selected = report.sites.find((site) => site.key === key);
  function place(at?: Choice['place']): Promise<unknown> {
    return updateStreets([{ site: key ?? '', place: at && { lat: at.lat, lon: at.lon, label: at.label } }]);
  }
  return (
    <div className={`panel ${classes.sites}`}>
      <SiteList sites={report.sites} selected={selected} onSelect={select} />
      <SiteMap report={report} selected={selected} onSelect={select} onPlace={place} />
      <SiteDetails site={selected} onPlace={(at) => void place(at)} />
    </div>
  );
}

export function StreetsScreen({ project }: { project: OpenProject }): ReactElement {
  const report = useStreetReport();
  const { doing, failure, stopped } = useStreetWork(project.key);
  const busy = doing !== undefined;
  const begun = report?.begun ?? false;
  const pending = report?.sites.filter((site) => site.pending).length ?? 0;
  return (
    <>
      <ScreenHeading title="Streets" help={HELP}>
        {begun && (
          <>
            <ChooseFile kind="postcodes" variant="default" disabled={busy}>
              Postcodes…
            </ChooseFile>
            <ChooseFile kind="map" variant={report?.map ? 'default' : undefined} disabled={busy}>
              {report?.map ? 'New map…' : 'Choose a map…'}
            </ChooseFile>
            <Menu position="bottom-end">
              <Menu.Target>
                <Button variant="default" rightSection={<IconChevronDown size={14} />} disabled={busy}>
                  More
                </Button>
              </Menu.Target>
              <Menu.Dropdown>
                <Menu.Item onClick={() => inTurn(async (call) => receive(await call('exportStreets', {})))}>
                  Export positions and trips (CSV)
                </Menu.Item>
                <Menu.Item onClick={() => request('removeStreets', {})}>Remove the streets, and keep the positions</Menu.Item>
              </Menu.Dropdown>
            </Menu>
          </>
        )}
      </ScreenHeading>
      {report && report.faults.length > 0 && (
        <FaultList
          linked
          tone={report.map ? 'fault' : 'caution'}
          faults={report.faults}
          height={96}
          title={report.map ? 'Mend this first' : 'Before you add a street map'}
        />
      )}
      {failure !== undefined && <Note tone="fault">{failure}</Note>}
      {stopped && <Note tone="caution">It was stopped, and nothing was changed.</Note>}
      {(doing ?? begun) && (
        <Group className={classes.status} wrap="nowrap">
          {doing ? (
            <>
              <Text size="sm" role="status" w={240} truncate>
                {doing.words}…
              </Text>
              <Progress aria-label={doing.words} value={100 * doing.share} flex={1} transitionDuration={0} />
              <Button size="xs" variant="default" leftSection={<IconPlayerStopFilled size={14} />} onClick={stopStreets}>
                Stop
              </Button>
            </>
          ) : (
            report && (
              <>
                <Text size="sm" flex={1} lh={1.35}>
                  <b>{describeSites(report)}</b>
                  <Text span display="block" c="dimmed" fz={13}>
                    {report.map ? describeMap(report.map) : 'There is no street map yet, so trips are straight lines.'}
                  </Text>
                </Text>
                {pending > 0 && report.faults.length === 0 && (
                  <Button size="xs" flex="none" onClick={() => void updateStreets()}>
                    Work out {formatCount(pending, 'site')}
                  </Button>
                )}
                {report.map && <SettingField brief sheets={project.sheets} name="traffic_factor" />}
              </>
            )
          )}
        </Group>
      )}
      {!report ? <Loader m="auto" /> : begun ? <Sites report={report} /> : <Beginning report={report} busy={busy} />}
    </>
  );
}
