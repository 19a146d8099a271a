import type { ReactElement } from 'react';
import type { OpenProject } from '../../main/api/contract.ts';
import { ScreenHeading } from '../shell/ScreenHeading.tsx';

export function StaffingScreen({ project }: { project: OpenProject }): ReactElement {
  return <ScreenHeading title="Staffing" help={project.name} />;
}
