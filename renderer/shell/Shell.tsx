import { useHotkeys } from '@mantine/hooks';
import type { ReactElement } from 'react';
import type { OpenProject } from '../../main/api/contract.ts';
import { BookingScreen } from '../booking/BookingScreen.tsx';
import { FallbacksScreen } from '../fallbacks/FallbacksScreen.tsx';
import { PrioritiesScreen } from '../priorities/PrioritiesScreen.tsx';
import { RiskScreen } from '../risk/RiskScreen.tsx';
import { RoadsScreen } from '../roads/RoadsScreen.tsx';
import { StaffingScreen } from '../staffing/StaffingScreen.tsx';
import { StressScreen } from '../stress/StressScreen.tsx';
import { CautionScreen } from '../caution/CautionScreen.tsx';
import { PlansScreen } from '../compare/PlansScreen.tsx';
import { PlanScreen } from '../plan/PlanScreen.tsx';
import { OutlookScreen } from '../scenarios/OutlookScreen.tsx';
import { ReplanScreen } from '../scenarios/ReplanScreen.tsx';
import { SensorsScreen } from '../sensors/SensorsScreen.tsx';
import { SettingsScreen } from '../settings/SettingsScreen.tsx';
import { COMMANDS } from '../state/commands.ts';
import { type Screen, useApp } from '../state/store.ts';
import { StreetsScreen } from '../streets/StreetsScreen.tsx';
import { useStreetUpkeep } from '../streets/upkeep.ts';
import { TableScreen } from '../tables/TableScreen.tsx';
import { Header } from './Header.tsx';
import { Navigation } from './Navigation.tsx';
import { ScreenGuard } from './ScreenGuard.tsx';
import classes from './shell.module.css';

function content(screen: Screen, project: OpenProject): ReactElement {
  switch (screen) {
    case 'plan':
      return <PlanScreen project={project} />;
    case 'plans':
      return <PlansScreen project={project} />;
    case 'outlook':
      return <OutlookScreen project={project} />;
    case 'replan':
      return <ReplanScreen project={project} />;
    case 'caution':
      return <CautionScreen project={project} />;
    case 'sensing':
      return <SensorsScreen project={project} />;
    case 'fallbacks':
      return <FallbacksScreen project={project} />;
    case 'booking':
      return <BookingScreen project={project} />;
    case 'staffing':
      return <StaffingScreen project={project} />;
    case 'risk':
      return <RiskScreen project={project} />;
    case 'stress':
      return <StressScreen project={project} />;
    case 'priorities':
      return <PrioritiesScreen project={project} />;
    case 'roads':
      return <RoadsScreen project={project} />;
    case 'streets':
      return <StreetsScreen project={project} />;
    case 'settings':
      return <SettingsScreen sheets={project.sheets} />;
    default:
      return <TableScreen key={screen} table={screen} sheets={project.sheets} />;
  }
}

export function Shell({ project }: { project: OpenProject }): ReactElement {
  const screen = useApp((state) => state.screen);
  useStreetUpkeep();
  useHotkeys([
    ['mod+Z', COMMANDS.undo],
    ['mod+shift+Z', COMMANDS.redo],
    ['mod+Y', COMMANDS.redo],
  ]);
  return (
    <div className={classes.shell}>
      <title>{`${project.name} – Headroom`}</title>
      <Header project={project} />
      <Navigation sheets={project.sheets} screen={screen} />
      <main className={classes.main}>
        <ScreenGuard key={screen}>{content(screen, project)}</ScreenGuard>
      </main>
    </div>
  );
}
