import { NavLink } from '@mantine/core';
import { IconFile } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import type { Welcome } from '../../main/api/contract.ts';
import { inTurn } from '../state/actions.ts';
import { openProject } from '../state/commands.ts';
import { update } from '../state/store.ts';

export function RecentList({ recent }: Pick<Welcome, 'recent'>): ReactElement {
  function open(path: string): void {
    update({ dialog: undefined });
    inTurn(() => openProject(path));
  }
  return (
    <div className="panel" style={{ overflow: 'hidden' }}>
      {recent.map(({ name, path }) => (
        <NavLink
          key={path}
          component="button"
          noWrap
          label={name}
          description={path}
          leftSection={<IconFile size={18} />}
          onClick={() => open(path)}
        />
      ))}
    </div>
  );
}
