import { ActionIcon, Menu } from '@mantine/core';
import { IconCheck, IconMoon, IconSun, IconSunMoon, type TablerIcon } from '@tabler/icons-react';
import { memo, type ReactElement } from 'react';
import type { Look } from '../../main/api/contract.ts';
import { request } from '../state/actions.ts';
import { update, useApp } from '../state/store.ts';

const LOOKS: Readonly<Record<Look, { label: string; Icon: TablerIcon }>> = {
  light: { label: 'Light', Icon: IconSun },
  dark: { label: 'Dark', Icon: IconMoon },
  auto: { label: 'Like my computer', Icon: IconSunMoon },
};

function choose(look: Look): void {
  update({ look });
  request('setLook', { look });
}

export const LookSwitch = memo(function LookSwitch(): ReactElement {
  const chosen = useApp((state) => state.look);
  const Shown = LOOKS[chosen].Icon;
  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <ActionIcon variant="default" size="lg" aria-label="Light or dark" title="Light or dark">
          <Shown size={18} />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown>
        {Object.entries(LOOKS).map(([look, { label, Icon }]) => (
          <Menu.Item
            key={look}
            leftSection={<Icon size={16} />}
            rightSection={look === chosen && <IconCheck size={14} role="img" aria-label="chosen" />}
            onClick={() => choose(look as Look)}
          >
            {label}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
});
