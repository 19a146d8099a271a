import { contextBridge, ipcRenderer } from 'electron';
import type { ApiEvent, Bridge, Reply } from '../api/contract.ts';

// The page gets these two functions and never ipcRenderer or its events, which could reach other channels.
const bridge: Bridge = {
  invoke: (method, input) => ipcRenderer.invoke('headroom:invoke', method, input) as Promise<Reply>,
  subscribe(listener) {
    ipcRenderer.on('headroom:event', (_, event: ApiEvent) => listener(event));
  },
};

contextBridge.exposeInMainWorld('headroom', bridge);
