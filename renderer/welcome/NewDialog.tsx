import { Button, Group, Modal, Radio, Stack, TextInput } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import { TEAM_KINDS, TEAMS } from '../../model/teams.ts';
import { closeDialog, useSubmit } from '../shell/useSubmit.ts';
import { call } from '../state/bridge.ts';
import { useWelcome } from './useWelcome.ts';

export function NewDialog(): ReactElement {
  const folder = useWelcome()?.folder;
  const [name, setName] = useState('My plan');
  const [kind, setKind] = useState('other');
  const [currency, setCurrency] = useState('');
  const { submit, busy, failure } = useSubmit(() => call('create', { name, currency, team: TEAM_KINDS.find((own) => own === kind) }));
  return (
    <Modal opened onClose={closeDialog} title="New project" size="lg">
      <Stack component="form" onSubmit={submit}>
        <TextInput
          data-autofocus
          label="Name"
          description={folder && `It is saved in ${folder}.`}
          value={name}
          error={failure}
          onFocus={(event) => event.target.select()}
          onChange={(event) => setName(event.target.value)}
        />
        <Radio.Group
          label="Your kind of team"
          description="It sets your words, your columns and some costs to start from. You can change them all."
          value={kind}
          onChange={setKind}
        >
          <Stack gap={8} mt="xs">
            {TEAM_KINDS.map((own) => (
              <Radio key={own} value={own} label={TEAMS[own].label} description={TEAMS[own].description} />
            ))}
            <Radio value="other" label="Something else" description="Workers and jobs, with no costs set." />
          </Stack>
        </Radio.Group>
        <Group justify="space-between" align="flex-end">
          <TextInput
            label="Currency"
            placeholder="£, EUR…"
            w={110}
            maxLength={10}
            value={currency}
            onChange={(event) => setCurrency(event.target.value)}
          />
          <Button type="submit" loading={busy}>
            Create
          </Button>
        </Group>
      </Stack>
    </Modal>
  );
}
