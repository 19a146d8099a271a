import type { ComponentType, ReactElement } from 'react';
import type { OpenProject } from '../../main/api/contract.ts';
import type { TableName } from '../../model/tables.ts';
import { BookingScreen } from '../booking/BookingScreen.tsx';
import { CautionScreen } from '../caution/CautionScreen.tsx';
import { PlansScreen } from '../compare/PlansScreen.tsx';
import { FallbacksScreen } from '../fallbacks/FallbacksScreen.tsx';
import { ClientsScreen } from '../plan/ClientsScreen.tsx';
import { PlanScreen } from '../plan/PlanScreen.tsx';
import { WeeksScreen } from '../plan/WeeksScreen.tsx';
import { PrepareScreen } from '../prepare/PrepareScreen.tsx';
import { PrioritiesScreen } from '../priorities/PrioritiesScreen.tsx';
import { RiskScreen } from '../risk/RiskScreen.tsx';
import { RoadsScreen } from '../roads/RoadsScreen.tsx';
import { OutlookScreen } from '../scenarios/OutlookScreen.tsx';
import { ReplanScreen } from '../scenarios/ReplanScreen.tsx';
import { SensorsScreen } from '../sensors/SensorsScreen.tsx';
import { SettingsScreen } from '../settings/SettingsScreen.tsx';
import { StaffingScreen } from '../staffing/StaffingScreen.tsx';
import { StreetsScreen } from '../streets/StreetsScreen.tsx';
import { StressScreen } from '../stress/StressScreen.tsx';
import { TableScreen } from '../tables/TableScreen.tsx';
import { ReviewScreen } from '../review/ReviewScreen.tsx';
import { TodayScreen } from '../today/TodayScreen.tsx';
import { isTable, type Screen } from './places.ts';

const COMPONENTS: Readonly<Record<Exclude<Screen, TableName>, ComponentType<{ project: OpenProject }>>> = {
  streets: StreetsScreen,
  plan: PlanScreen,
  clients: ClientsScreen,
  weeks: WeeksScreen,
  priorities: PrioritiesScreen,
  plans: PlansScreen,
  today: TodayScreen,
  replan: ReplanScreen,
  review: ReviewScreen,
  prepare: PrepareScreen,
  stress: StressScreen,
  caution: CautionScreen,
  risk: RiskScreen,
  fallbacks: FallbacksScreen,
  outlook: OutlookScreen,
  staffing: StaffingScreen,
  booking: BookingScreen,
  sensing: SensorsScreen,
  roads: RoadsScreen,
};

export function ScreenContent({ screen, project }: { screen: Screen; project: OpenProject }): ReactElement {
  if (screen === 'settings') return <SettingsScreen sheets={project.sheets} />;
  if (isTable(screen)) return <TableScreen table={screen} sheets={project.sheets} />;
  const Component = COMPONENTS[screen];
  return <Component project={project} />;
}
