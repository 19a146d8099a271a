import { contextBridge, ipcRenderer } from 'electron';
import type { Bridge } from '../api/contract.ts';

// The page gets these two functions and never ipcRenderer or its events, which could reach other channels.
const bridge: Bridge<string, string> = {
  invoke: (method, input) => ipcRenderer.invoke('headroom:invoke', method, input) as Promise<string>,
  subscribe(listener) {
    ipcRenderer.on('headroom:event', (_, event: string) => listener(event));
  },
};

contextBridge.exposeInMainWorld('headroom', bridge);
