import { runCached } from './code-cache';

runCached(__dirname, 'tasks.cjs');
