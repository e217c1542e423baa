import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Plugin } from 'vite';
import type { About } from '../../shared/ipc/channels';

const PACKAGE_FOLDER = /^[^\0]*\/node_modules\/(@[^/]+\/)?[^/]+/;
/** How a package's own bundler marks the packages that it copied in. */
const INLINED_PACKAGE = /(?<=^\/\/(#region)? [./]*node_modules\/)(@[^/]+\/)?[^/]+/gm;
const NOTICES = join(import.meta.dirname, 'notices');
const LICENCE_FILE = /^(licen[cs]e|copying|notice)/i;

type Licence = About['licences'][number];

function inlinedFolders(modulePath: string): string[] {
  const names = existsSync(modulePath) && readFileSync(modulePath, 'utf8').match(INLINED_PACKAGE);
  return (names || []).map((name) => {
    const places = createRequire(modulePath).resolve.paths(name) ?? [];
    const folder = places.map((place) => join(place, name)).find(existsSync);
    if (!folder) throw new Error(`${modulePath} holds ${name}, whose licence is not installed.`);
    return folder.replaceAll('\\', '/');
  });
}

/** Adds to `folders` the folder of each package that has code in the bundle. */
export function notePackages(folders: Set<string>): Plugin {
  return {
    name: 'note-packages',
    generateBundle(_options, bundle) {
      for (const output of Object.values(bundle)) {
        for (const id of output.type === 'chunk' ? output.moduleIds : []) {
          const folder = PACKAGE_FOLDER.exec(id.replaceAll('\\', '/'))?.[0];
          if (folder) for (const found of [folder, ...inlinedFolders(id)]) folders.add(found);
        }
      }
    },
  };
}

/** For a package that has no licence file, and states its copyright in its README or names an author. */
function noticeOf(folder: string, licence: string, author: string, source?: string): string {
  const readme = readdirSync(folder).find((file) => /^readme/i.test(file));
  const holders = readme && readFileSync(join(folder, readme), 'utf8').match(/^copyright.*$/gim);
  const whereabouts = source ? ` Its source code is at ${source}.` : '';
  return [
    ...(holders || [`Copyright ${author}`]),
    `Released under the ${licence} licence.${whereabouts}`,
  ].join('\n');
}

export function readLicence(folder: string): Licence {
  const { name, version, license, author, repository } = JSON.parse(
    readFileSync(join(folder, 'package.json'), 'utf8'),
  );
  const texts = readdirSync(folder)
    .filter((file) => LICENCE_FILE.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  const text =
    texts.join('\n\n') ||
    noticeOf(folder, license, author?.name ?? author, repository?.url ?? repository);
  return { name, version, licence: license, text };
}

/** For code that a package holds unmarked. Each file begins with "name | version | licence". */
export const writtenLicences = (): Licence[] =>
  readdirSync(NOTICES).map((file) => {
    const [heading, ...lines] = readFileSync(join(NOTICES, file), 'utf8').split('\n');
    const [name, version, licence] = heading.split(' | ');
    return { name, version, licence, text: lines.join('\n').trim() };
  });
