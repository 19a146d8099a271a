import { Badge, Loader, NavLink, Text } from '@mantine/core';
import {
  IconAdjustments,
  IconAntenna,
  IconArrowsShuffle,
  IconBookmarks,
  IconBriefcase,
  IconCalendarTime,
  IconChartBar,
  IconCloudStorm,
  IconEye,
  IconHistory,
  IconMap2,
  IconMapPin,
  IconBolt,
  IconPercentage,
  IconPhoneCall,
  IconRoad,
  IconRoute,
  IconScale,
  IconShield,
  IconShoppingCart,
  IconStack2,
  IconTimeline,
  IconUmbrella,
  IconUsers,
  type TablerIcon,
  IconLink,
  IconTool,
} from '@tabler/icons-react';
import { Fragment, memo, type ReactElement, type ReactNode } from 'react';
import { formatCount, formatNumber } from '../../model/format.ts';
import { filledRows, type Sheets } from '../../model/sheets.ts';
import type { Topic } from '../../model/stored.ts';
import { TABLE_NAMES, type TableName, TABLES } from '../../model/tables.ts';
import { findingsOf } from '../state/findings.ts';
import { type Screen, update, useApp } from '../state/store.ts';
import classes from './shell.module.css';

const ICONS: Readonly<Record<Screen, TablerIcon>> = {
  links: IconLink,
  resources: IconTool,
  plan: IconTimeline,
  plans: IconBookmarks,
  caution: IconChartBar,
  sensing: IconEye,
  outlook: IconUmbrella,
  replan: IconArrowsShuffle,
  fallbacks: IconStack2,
  booking: IconPhoneCall,
  staffing: IconShoppingCart,
  risk: IconPercentage,
  stress: IconBolt,
  priorities: IconScale,
  roads: IconRoad,
  workers: IconUsers,
  shifts: IconCalendarTime,
  jobs: IconBriefcase,
  sites: IconMapPin,
  streets: IconMap2,
  travel: IconRoute,
  scenarios: IconCloudStorm,
  sensors: IconAntenna,
  measures: IconShield,
  history: IconHistory,
  logs: IconChartBar,
  settings: IconAdjustments,
};

const QUESTIONS: Readonly<Record<string, readonly (readonly [Screen, string])[]>> = {
  'The plan': [
    ['plan', 'Plan'],
    ['stress', 'Stress test'],
    ['replan', 'Replan'],
    ['plans', 'Saved plans'],
  ],
  'Weigh it up': [
    ['caution', 'Price of caution'],
    ['risk', 'Risk'],
    ['priorities', 'Priorities'],
  ],
  'Be ready': [
    ['outlook', 'What if'],
    ['fallbacks', 'Fallbacks'],
    ['sensing', 'Sensors'],
    ['booking', 'Booking'],
    ['staffing', 'Staffing'],
    ['roads', 'Roads'],
  ],
};

const screenOf = (topic: Topic): Screen => (topic === 'sensors' || topic === 'day' ? 'sensing' : topic);

export const Navigation = memo(function Navigation({ sheets, screen }: { sheets: Sheets; screen: Screen }): ReactElement {
  const running = useApp((state) => state.progress?.topic);
  const { faults } = findingsOf(sheets);

  function link(to: Screen, label: string, mark: ReactNode): ReactElement {
    const Icon = ICONS[to];
    return (
      <NavLink
        key={to}
        component="button"
        className={classes.link}
        label={label}
        active={to === screen}
        aria-current={to === screen ? 'page' : undefined}
        leftSection={<Icon size={16} stroke={1.7} />}
        rightSection={mark}
        onClick={() => update({ screen: to, target: undefined })}
      />
    );
  }

  function tableMark(table: TableName): ReactNode {
    const count = faults.filter((fault) => fault.table === table).length;
    if (count > 0)
      return (
        <Badge color="red.9" size="sm" title={formatCount(count, 'fault')}>
          ! {count}
        </Badge>
      );
    const rows = table === 'settings' ? 0 : filledRows(sheets[table]);
    return (
      rows > 0 && (
        <Text size="xs" c={table === screen ? undefined : 'dimmed'}>
          {formatNumber(rows)}
        </Text>
      )
    );
  }

  const heading = (text: string): ReactElement => (
    <Text size="xs" fw={600} c="dimmed" px={10} pt={8} pb={2}>
      {text}
    </Text>
  );
  const busy = <Loader size={14} />;
  return (
    <nav className={classes.navigation} aria-label="Screens">
      {Object.entries(QUESTIONS).map(([title, questions]) => (
        <Fragment key={title}>
          {heading(title)}
          {questions.map(([to, label]) => link(to, label, running && screenOf(running) === to && busy))}
        </Fragment>
      ))}
      {heading('Your tables')}
      {TABLE_NAMES.flatMap((table) => [
        link(table, TABLES[table].label, tableMark(table)),
        table === 'sites' && link('streets', 'Streets', null),
      ])}
    </nav>
  );
});
