import { useEffect, useState } from 'react';
import type { Welcome } from '../../main/api/contract.ts';
import { showFailure } from '../state/actions.ts';
import { call } from '../state/bridge.ts';

export function useWelcome(): Welcome | undefined {
  const [welcome, setWelcome] = useState<Welcome>();
  useEffect(() => void call('welcome', {}).then(setWelcome, showFailure), []);
  return welcome;
}
