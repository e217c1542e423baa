import type { Bridge } from '../shared/ipc/channels';

declare global {
  interface Window {
    waggle: Bridge;
  }
}
