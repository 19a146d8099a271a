import { Center, Loader } from '@mantine/core';
import type { ReactElement } from 'react';
import { ImportDialog } from './import/ImportDialog.tsx';
import { Busy } from './shell/Busy.tsx';
import { Shell } from './shell/Shell.tsx';
import { Toast } from './shell/Toast.tsx';
import { useApp } from './state/store.ts';
import { BackupsDialog } from './welcome/BackupsDialog.tsx';
import { NewDialog } from './welcome/NewDialog.tsx';
import { OpenDialog } from './welcome/OpenDialog.tsx';
import { Welcome } from './welcome/Welcome.tsx';

export function App(): ReactElement {
  const project = useApp((state) => state.project);
  const dialog = useApp((state) => state.dialog);
  return (
    <>
      {project === undefined && (
        <Center h="100vh">
          <Loader aria-label="Loading" />
        </Center>
      )}
      {project === null && <Welcome />}
      {project && <Shell key={project.key} project={project} />}
      {dialog === 'new' && <NewDialog />}
      {dialog === 'open' && <OpenDialog />}
      {dialog === 'import' && <ImportDialog />}
      {dialog === 'backups' && <BackupsDialog />}
      <Busy />
      <Toast />
    </>
  );
}
