import type { ReactElement } from 'react';
import type { OpenProject } from '../../main/api/contract.ts';
import { ScreenHeading } from '../shell/ScreenHeading.tsx';

export function StressScreen({ project }: { project: OpenProject }): ReactElement {
  return <ScreenHeading title="Stress" help={project.name} />;
}
