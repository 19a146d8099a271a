import { Badge, Loader, Menu, Text, UnstyledButton } from '@mantine/core';
import { IconPlus } from '@tabler/icons-react';
import { Fragment, memo, type ReactElement, useState } from 'react';
import { formatCount, formatNumber } from '../../model/format.ts';
import { filledRows, type Sheets } from '../../model/sheets.ts';
import { type TableName, TABLES } from '../../model/tables.ts';
import { shownFor, TEAM_MEMO } from '../../model/teams.ts';
import { findingsOf } from '../state/findings.ts';
import { useWords } from '../state/nouns.ts';
import { type AppState, update, useApp } from '../state/store.ts';
import { isTable, type Place, PLACES, type Screen, SCREENS, screensIn, titleOf } from './places.ts';
import classes from './shell.module.css';

const show = (screen: Screen): void => update({ screen, target: undefined, against: undefined });

function runningScreen({ progress }: AppState): Screen | undefined {
  const topic = progress?.topic;
  return topic === 'sensors' || topic === 'day' ? 'sensing' : topic;
}

function FaultCount({ count }: { count: number }): ReactElement {
  return (
    <Badge component="span" color="red.9" size="sm" flex="none" title={formatCount(count, 'fault')}>
      ! {count}
    </Badge>
  );
}

export const PlaceTabs = memo(function PlaceTabs({ sheets }: { sheets: Sheets }): ReactElement {
  const screen = useApp((state) => state.screen);
  const running = useApp(runningScreen);
  // She goes to and fro between one table and the plan, so Set up opens where she left it.
  const [lastTable, setLastTable] = useState<Screen>();
  if (SCREENS[screen].place === 'setUp' && screen !== lastTable) setLastTable(screen);
  useApp((state) => state.checks);
  const { faults } = findingsOf(sheets);
  return (
    <nav className={classes.places} aria-label="Places">
      {(Object.keys(PLACES) as Place[]).map((place) => (
        <UnstyledButton
          key={place}
          data-place={place}
          aria-current={place === SCREENS[screen].place}
          onClick={() => show((place === 'setUp' ? lastTable : undefined) ?? screensIn(place)[0])}
        >
          {PLACES[place]}
          {place === 'setUp' && faults.length > 0 && <FaultCount count={faults.length} />}
          {running && SCREENS[running].place === place && <Loader size={12} />}
        </UnstyledButton>
      ))}
    </nav>
  );
});

function TableMark({ table, sheets }: { table: TableName; sheets: Sheets }): ReactElement | null {
  useApp((state) => state.checks);
  const count = findingsOf(sheets).faults.filter((fault) => fault.table === table).length;
  if (count > 0) return <FaultCount count={count} />;
  const rows = table === 'settings' ? 0 : filledRows(sheets[table]);
  return rows > 0 ? <small>{formatNumber(rows)}</small> : null;
}

function AddTableMenu({ tables }: { tables: readonly TableName[] }): ReactElement {
  const words = useWords();
  return (
    <Menu position="right-start" width={380} withInitialFocusPlaceholder={false}>
      <Menu.Target>
        <UnstyledButton className={classes.add}>
          <IconPlus size={15} /> Add a table
        </UnstyledButton>
      </Menu.Target>
      <Menu.Dropdown mah="85vh" style={{ overflowY: 'auto' }}>
        {tables.map((table) => (
          <Menu.Item key={table} py={5} data-screen={table} onClick={() => show(table)}>
            <Text size="sm" fw={600}>
              {words(titleOf(table))}
            </Text>
            <Text size="xs" c="dimmed">
              {words(TABLES[table].help)}
            </Text>
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}

/** The screens of the place that she is in. A table that she has opened or used stays listed while the project is open. */
export const ScreenList = memo(function ScreenList({ sheets, screen }: { sheets: Sheets; screen: Screen }): ReactElement | null {
  const running = useApp(runningScreen);
  const words = useWords();
  const team = useApp((state) => state.project?.memos[TEAM_MEMO]);
  const [added, setAdded] = useState<readonly string[]>(Object.keys(shownFor(team)));
  const { place } = SCREENS[screen];
  const screens = screensIn(place);
  const unlisted = screens.filter(isTable).filter((table) => SCREENS[table].optional && !added.includes(table));
  const used = unlisted.filter((table) => table === screen || filledRows(sheets[table]) > 0);
  if (used.length > 0) setAdded([...added, ...used]);
  const listed = screens.filter((other) => !unlisted.some((table) => table === other));
  if (screens.length < 2) return null;
  return (
    <nav className={classes.screens} aria-label={PLACES[place]}>
      {listed.map((to, at) => {
        const { group, name, title } = SCREENS[to];
        return (
          <Fragment key={to}>
            {group !== undefined && (at === 0 || group !== SCREENS[listed[at - 1]].group) && <p>{words(group)}</p>}
            <UnstyledButton data-screen={to} aria-current={to === screen ? 'page' : undefined} onClick={() => show(to)}>
              <span>
                {words(title ?? name)} {group !== undefined && <small>{name}</small>}
              </span>
              {running === to && <Loader size={12} />}
              {isTable(to) && <TableMark table={to} sheets={sheets} />}
            </UnstyledButton>
          </Fragment>
        );
      })}
      {unlisted.length > 0 && <AddTableMenu tables={unlisted} />}
    </nav>
  );
});
