import { Button, Popover, Stack, TextInput } from '@mantine/core';
import { IconBookmark, IconBookmarkFilled } from '@tabler/icons-react';
import { type ReactElement, type SyntheticEvent, useState } from 'react';
import { changePlans } from '../state/plans.ts';

export function NameButton({ plan: { id, name } }: { plan: { id: number; name?: string } }): ReactElement {
  const [draft, setDraft] = useState<string>();
  const close = (): void => setDraft(undefined);
  function submit(event: SyntheticEvent): void {
    event.preventDefault();
    if (draft !== undefined && draft.trim() !== (name ?? '')) changePlans('namePlan', { id, name: draft });
    close();
  }
  const Icon = name === undefined ? IconBookmark : IconBookmarkFilled;
  return (
    <Popover opened={draft !== undefined} onDismiss={close} position="bottom-end" width={280} shadow="md" trapFocus returnFocus>
      <Popover.Target>
        <Button
          size="compact-xs"
          variant="default"
          flex="none"
          leftSection={<Icon size={13} />}
          onClick={() => setDraft(draft === undefined ? (name ?? '') : undefined)}
        >
          {name === undefined ? 'Name…' : 'Rename…'}
        </Button>
      </Popover.Target>
      <Popover.Dropdown>
        <Stack component="form" gap="xs" onSubmit={submit}>
          <TextInput
            label="Name of this plan"
            description="A named plan is kept until you delete it."
            maxLength={200}
            data-autofocus
            value={draft ?? ''}
            onChange={(event) => setDraft(event.target.value)}
          />
          <Button type="submit" size="xs">
            Save
          </Button>
        </Stack>
      </Popover.Dropdown>
    </Popover>
  );
}
