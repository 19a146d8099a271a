import type { ReactElement } from 'react';
import type { OpenProject } from '../../main/api/contract.ts';
import { ScreenHeading } from '../shell/ScreenHeading.tsx';

export function RiskScreen({ project }: { project: OpenProject }): ReactElement {
  return <ScreenHeading title="Risk" help={project.name} />;
}
