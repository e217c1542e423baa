#!/usr/bin/env node
import { runCached } from '../worker/code-cache';

runCached(__dirname, 'command.cjs');
