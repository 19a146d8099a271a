import { ActionIcon, Button, Group, Menu, Text, Tooltip } from '@mantine/core';
import { IconArrowBackUp, IconArrowForwardUp, IconCheck, IconChevronDown } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import type { OpenProject } from '../../main/api/contract.ts';
import logo from '../assets/logo.svg';
import { request } from '../state/actions.ts';
import { COMMANDS } from '../state/commands.ts';
import { useApp } from '../state/store.ts';
import { LookSwitch } from './LookSwitch.tsx';
import { PlaceTabs } from './Navigation.tsx';
import classes from './shell.module.css';

export function Header({ project }: { project: OpenProject }): ReactElement {
  const busy = useApp(({ unsaved, typing }) => (unsaved > 0 ? 'Saving…' : typing ? 'Editing…' : undefined));
  return (
    <header className={classes.header}>
      <Group gap={10} wrap="nowrap">
        <img src={logo} alt="Headroom" width={26} height={26} />
        <Text fw={650} truncate>
          {project.name}
        </Text>
        <Tooltip label={project.path}>
          <Group gap={4} c="dimmed" fz="sm" wrap="nowrap" flex="none" role="status">
            {busy ?? (
              <>
                <IconCheck size={15} />
                Saved
              </>
            )}
          </Group>
        </Tooltip>
      </Group>
      <PlaceTabs sheets={project.sheets} />
      <Group gap={6} ml="auto" wrap="nowrap">
        <ActionIcon
          variant="default"
          size="lg"
          aria-label="Undo"
          title="Undo"
          disabled={!project.canUndo}
          onClick={() => request('undo', {})}
        >
          <IconArrowBackUp size={18} />
        </ActionIcon>
        <ActionIcon
          variant="default"
          size="lg"
          aria-label="Redo"
          title="Redo"
          disabled={!project.canRedo}
          onClick={() => request('redo', {})}
        >
          <IconArrowForwardUp size={18} />
        </ActionIcon>
        <LookSwitch />
        <Menu position="bottom-end">
          <Menu.Target>
            <Button variant="default" h={34} rightSection={<IconChevronDown size={16} />}>
              Project
            </Button>
          </Menu.Target>
          <Menu.Dropdown>
            <Menu.Item onClick={COMMANDS.new}>New project…</Menu.Item>
            <Menu.Item onClick={COMMANDS.open}>Open…</Menu.Item>
            <Menu.Item onClick={COMMANDS.import}>Import tables…</Menu.Item>
            <Menu.Divider />
            <Menu.Item onClick={COMMANDS.export}>Export tables to Excel</Menu.Item>
            <Menu.Item onClick={COMMANDS.backups}>Backups…</Menu.Item>
            <Menu.Item onClick={COMMANDS.close}>Close project</Menu.Item>
          </Menu.Dropdown>
        </Menu>
      </Group>
    </header>
  );
}
