import { Button, Group, Modal, Stack, TextInput } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import { closeDialog, useSubmit } from '../shell/useSubmit.ts';
import { openProject } from '../state/commands.ts';
import { RecentList } from './RecentList.tsx';
import { useWelcome } from './useWelcome.ts';

/** A browser's file picker gives a copy and not a path, and a project is saved in place. So here the path is typed. */
export function OpenDialog(): ReactElement {
  const { recent = [], folder } = useWelcome() ?? {};
  const [path, setPath] = useState('');
  const { submit, busy, failure } = useSubmit(() => openProject(path.trim().replace(/^"(.*)"$/, '$1')));
  return (
    <Modal opened onClose={closeDialog} title="Open a project" size="lg">
      <Stack component="form" onSubmit={submit}>
        {recent.length > 0 && <RecentList recent={recent} />}
        <TextInput
          data-autofocus
          label="Project file"
          description={`Paste its full path, or type its name if it is in ${folder ?? 'your Headroom folder'}.`}
          placeholder="My plan.headroom"
          value={path}
          error={failure}
          onChange={(event) => setPath(event.target.value)}
        />
        <Group justify="flex-end">
          <Button type="submit" loading={busy} disabled={path.trim() === ''}>
            Open
          </Button>
        </Group>
      </Stack>
    </Modal>
  );
}
