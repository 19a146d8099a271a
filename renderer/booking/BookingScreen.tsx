import type { ReactElement } from 'react';
import type { OpenProject } from '../../main/api/contract.ts';
import { ScreenHeading } from '../shell/ScreenHeading.tsx';

export function BookingScreen({ project }: { project: OpenProject }): ReactElement {
  return <ScreenHeading title="Booking" help={project.name} />;
}
