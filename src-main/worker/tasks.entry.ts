import { workerData } from 'node:worker_threads';
import { serveTasks } from '../../shared/models/serve-tasks';
import { nodeCodec } from './node-platform';

serveTasks(workerData, nodeCodec);
