import { NavLink } from '@mantine/core';
import { IconFile } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import type { Welcome } from '../../main/api/contract.ts';
import { request } from '../state/actions.ts';
import { update } from '../state/store.ts';

export function RecentList({ recent }: Pick<Welcome, 'recent'>): ReactElement {
  function open(path: string): void {
    update({ dialog: undefined });
    request('open', { path });
  }
  return (
    <div className="panel" style={{ overflow: 'hidden' }}>
      {recent.map(({ name, path }) => <NavLink key={path} component="button" noWrap label={name} description={path} leftSection={<IconFile size={18} />} onClick={() => open(path)} />)}
    </div>
  );
}
