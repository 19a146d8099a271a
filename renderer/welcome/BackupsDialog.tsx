import { Badge, Button, Group, Loader, Modal, Radio, Stack, Text } from '@mantine/core';
import { type ReactElement, useEffect, useState } from 'react';
import type { Backup, Backups } from '../../main/api/contract.ts';
import { Note } from '../shell/Note.tsx';
import { closeDialog, useSubmit } from '../shell/useSubmit.ts';
import { showFailure } from '../state/actions.ts';
import { call } from '../state/bridge.ts';
import { useApp } from '../state/store.ts';
import classes from './welcome.module.css';

const THE_FILE_ITSELF = 'file';
const WHEN = new Intl.DateTimeFormat('en-GB', {
  weekday: 'short',
  day: 'numeric',
  month: 'short',
  year: 'numeric',
  hour: '2-digit',
  minute: '2-digit',
  second: '2-digit',
});

function BackupLabel({ madeAt, beforeUpgrade }: Backup): ReactElement {
  return (
    <Group component="span" gap="xs">
      The backup of {WHEN.format(new Date(madeAt))}
      {beforeUpgrade && (
        <Badge component="span" variant="default" tt="none">
          Before an upgrade
        </Badge>
      )}
    </Group>
  );
}

function Choices({ path, found: { backups, folder, readable } }: { path: string; found: Backups }): ReactElement {
  const [chosen, setChosen] = useState(readable ? THE_FILE_ITSELF : backups.at(0)?.name);
  const { submit, busy, failure } = useSubmit(() =>
    chosen === THE_FILE_ITSELF ? call('openCopy', { path }) : call('restore', { path, name: chosen ?? '' }),
  );
  return (
    <Stack component="form" onSubmit={submit}>
      {chosen === undefined ? (
        <Text size="sm" className={classes.path}>
          This project has no backups in {folder}.
        </Text>
      ) : (
        <Radio.Group label="Go on from" description="It opens as a new project. No file is replaced." value={chosen} onChange={setChosen}>
          <Stack gap="xs" mt="xs" p="sm" className={`panel ${classes.backups}`}>
            {readable && <Radio value={THE_FILE_ITSELF} label="A copy of the project as it is now" />}
            {backups.map((backup) => (
              <Radio key={backup.name} value={backup.name} label={<BackupLabel {...backup} />} description={backup.holds} />
            ))}
          </Stack>
        </Radio.Group>
      )}
      {backups.length > 0 && (
        <Text size="xs" c="dimmed" className={classes.path}>
          Backups are made as you work, and kept in {folder}.
        </Text>
      )}
      {failure !== undefined && <Note tone="fault">{failure}</Note>}
      <Group justify="flex-end" gap="sm">
        <Button variant="default" onClick={closeDialog}>
          Cancel
        </Button>
        {chosen !== undefined && (
          <Button type="submit" loading={busy}>
            {chosen === THE_FILE_ITSELF ? 'Open a copy' : 'Restore this backup'}
          </Button>
        )}
      </Group>
    </Stack>
  );
}

/** The backups of the open project, or of one that would not open. */
export function BackupsDialog(): ReactElement | null {
  const unopened = useApp((state) => state.unopened);
  const path = useApp((state) => state.unopened?.table ?? state.project?.path);
  const [found, setFound] = useState<{ path: string; found: Backups }>();
  useEffect(() => {
    if (path !== undefined) call('backups', { path }).then((backups) => setFound({ path, found: backups }), showFailure);
  }, [path]);
  if (path === undefined) return null;
  return (
    <Modal opened onClose={closeDialog} size="lg" title={unopened ? `${path.split(/[\\/]/).at(-1)} cannot be opened` : 'Backups'}>
      <Stack>
        {unopened && (
          <Note tone="fault">
            {unopened.problem} {unopened.remedy}
          </Note>
        )}
        {found?.path === path ? <Choices key={path} {...found} /> : <Loader size="sm" mx="auto" aria-label="Looking for backups" />}
      </Stack>
    </Modal>
  );
}
