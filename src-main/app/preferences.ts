import { EventEmitter } from 'node:events';
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import * as z from 'zod';
import type { App } from 'electron';

const size = z.int().positive();

// Each field falls back by itself, so a damaged file or one from another release still loads.
const preferencesSchema = z.looseObject({
  bounds: z.object({ x: z.int(), y: z.int(), width: size, height: size }).nullable().catch(null),
  maximised: z.boolean().catch(false),
  zoom: z.number().min(0.5).max(3).catch(1),
  theme: z.enum(['system', 'light', 'dark']).catch('system'),
  recentFiles: z.array(z.string()).catch([]),
  warnThatProjectsHoldData: z.boolean().catch(true),
});

export type PreferenceValues = z.infer<typeof preferencesSchema>;

function read(path: string): PreferenceValues {
  try {
    return preferencesSchema.parse(JSON.parse(readFileSync(path, 'utf8')));
  } catch {
    return preferencesSchema.parse({});
  }
}

/** What Waggle remembers between launches. Nothing from inside a table belongs here. */
export class Preferences extends EventEmitter<{ change: [] }> {
  values: Readonly<PreferenceValues>;

  constructor(private readonly path: string) {
    super();
    this.values = read(path);
  }

  /** Synchronous, because the last change is made as the app quits. */
  update(change: Partial<PreferenceValues>): void {
    this.values = { ...this.values, ...change };
    try {
      writeFileSync(`${this.path}.new`, JSON.stringify(this.values, null, 2));
      renameSync(`${this.path}.new`, this.path);
    } catch {
      // A read-only or full profile must not stop the work; the values still hold until quitting.
    }
    this.emit('change');
  }
}

type SystemList = Pick<App, 'addRecentDocument' | 'clearRecentDocuments'>;

const MOST_FILES = 10;

/**
 * The files last opened or saved, newest first, mirrored in the Dock on macOS. Windows is told of
 * none, because Electron can clear its list only together with that of every other program.
 */
export class RecentFiles {
  private readonly dock: SystemList | null;

  constructor(
    private readonly preferences: Preferences,
    system: SystemList,
    platform: NodeJS.Platform,
  ) {
    this.dock = platform === 'darwin' ? system : null;
  }

  get paths(): string[] {
    return this.preferences.values.recentFiles;
  }

  add(path: string): void {
    this.preferences.update({ recentFiles: [path, ...this.allBut(path)].slice(0, MOST_FILES) });
    this.dock?.addRecentDocument(path);
  }

  remove(path: string): void {
    this.preferences.update({ recentFiles: this.allBut(path) });
  }

  clear(): void {
    this.preferences.update({ recentFiles: [] });
    this.dock?.clearRecentDocuments();
  }

  private allBut(path: string): string[] {
    return this.paths.filter((other) => other !== path);
  }
}
