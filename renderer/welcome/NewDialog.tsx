import { Button, Group, Modal, TextInput } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import { closeDialog, useSubmit } from '../shell/useSubmit.ts';
import { call } from '../state/bridge.ts';
import { useWelcome } from './useWelcome.ts';

export function NewDialog(): ReactElement {
  const folder = useWelcome()?.folder;
  const [name, setName] = useState('My plan');
  const { submit, busy, failure } = useSubmit(() => call('create', { name }));
  return (
    <Modal opened onClose={closeDialog} title="New project">
      <form onSubmit={submit}>
        <TextInput
          data-autofocus
          label="Name"
          description={folder && `It is saved in ${folder}.`}
          value={name}
          error={failure}
          onFocus={(event) => event.target.select()}
          onChange={(event) => setName(event.target.value)}
        />
        <Group justify="flex-end" mt="md">
          <Button type="submit" loading={busy}>
            Create
          </Button>
        </Group>
      </form>
    </Modal>
  );
}
