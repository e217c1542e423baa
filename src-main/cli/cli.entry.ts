#!/usr/bin/env node
import { runCached } from './code-cache';

runCached(__dirname, 'command.cjs');
