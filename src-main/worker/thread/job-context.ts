import type { Platform } from '../../../shared/compute/platform';
import type { Monitor } from '../../../shared/core/monitor';
import type { JobSignals } from '../job-signals';
import type { TableCache } from './table-cache';

export interface JobContext {
  buildFolder: string;
  tables: TableCache;
  platform: Platform;
  monitor: Monitor;
  signals: JobSignals;
}
