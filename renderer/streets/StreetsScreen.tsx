import type { ReactElement } from 'react';
import type { OpenProject } from '../../main/api/contract.ts';
import { ScreenHeading } from '../shell/ScreenHeading.tsx';

export function StreetsScreen({ project }: { project: OpenProject }): ReactElement {
  return <ScreenHeading title="Streets" help={project.name} />;
}
