import { useHotkeys } from '@mantine/hooks';
import type { ReactElement } from 'react';
import type { OpenProject } from '../../main/api/contract.ts';
import { COMMANDS } from '../state/commands.ts';
import { hasFindings } from '../state/findings.ts';
import { useApp } from '../state/store.ts';
import { useStreetUpkeep } from '../streets/upkeep.ts';
import { Header } from './Header.tsx';
import { ScreenList } from './Navigation.tsx';
import { type Place, SCREENS } from './places.ts';
import { ScreenGuard } from './ScreenGuard.tsx';
import { ScreenContent } from './screens.tsx';
import classes from './shell.module.css';

/** The other places have few screens, and a timeline that needs the whole width. */
const LISTED_AT_THE_SIDE: readonly Place[] = ['setUp', 'prepare'];

export function Shell({ project }: { project: OpenProject }): ReactElement {
  const screen = useApp((state) => state.screen);
  const { place } = SCREENS[screen];
  useStreetUpkeep();
  useHotkeys(
    [
      ['mod+Z', COMMANDS.undo],
      ['mod+shift+Z', COMMANDS.redo],
      ['mod+Y', COMMANDS.redo],
    ],
    undefined,
    true,
  );
  return (
    <div className={classes.shell} data-list={LISTED_AT_THE_SIDE.includes(place) ? 'side' : 'top'}>
      <title>{`${project.name} – Headroom`}</title>
      <Header project={project} />
      <ScreenList sheets={project.sheets} screen={screen} />
      <main className={classes.main}>
        <ScreenGuard key={screen}>{hasFindings(project.sheets) && <ScreenContent screen={screen} project={project} />}</ScreenGuard>
      </main>
    </div>
  );
}
