import { readFileSync } from 'node:fs';
import { readFile, readdir } from 'node:fs/promises';
import { join, basename } from 'node:path';
import { initWasm, Resvg } from '@resvg/resvg-wasm';

const FONT_FOLDERS = [
  join(process.env.WINDIR ?? 'C:\\Windows', 'Fonts'),
  '/System/Library/Fonts',
  '/usr/share/fonts',
];

const CJK = ['notosanscjk-regular.ttc', 'wqy-microhei.ttc', 'wqy-zenhei.ttc', 'arial unicode.ttf'];

/**
 * The scripts that Waggle's own font lacks, each with the files that have it on Windows, macOS and
 * Linux, the best first. Kana come before Han, since Japanese draws some characters its own way.
 */
const SCRIPTS: [RegExp, string[]][] = [
  [
    /[\p{sc=Hiragana}\p{sc=Katakana}]/u,
    ['yugothr.ttc', 'msgothic.ttc', 'hiragino sans gb.ttc', ...CJK],
  ],
  [/\p{sc=Hangul}/u, ['malgun.ttf', 'applesdgothicneo.ttc', ...CJK]],
  [
    /[\p{sc=Han}\u3000-\u303f\uff00-\uffef]/u,
    ['msyh.ttc', 'simsun.ttc', 'hiragino sans gb.ttc', ...CJK],
  ],
  [/\p{sc=Thai}/u, ['tahoma.ttf', 'thonburi.ttc', 'notosansthai-regular.ttf']],
  [
    /\p{sc=Devanagari}/u,
    ['nirmala.ttf', 'nirmala.ttc', 'kohinoor.ttc', 'notosansdevanagari-regular.ttf'],
  ],
];

/**
 * Gives the fonts that a picture needs. Waggle's own, with Latin, Greek, Cyrillic, Arabic and
 * Hebrew, comes first, so that labels do not depend on what the computer has.
 */
async function loadFonts(buildFolder: string, folders = FONT_FOLDERS) {
  const own = await readFile(join(buildFolder, 'labels.ttf'));
  const listings = folders.map(async (folder) => {
    const names = await readdir(folder, { recursive: true }).catch(() => []);
    return names.map((name) => [basename(name).toLowerCase(), join(folder, name)] as const);
  });
  const paths = new Map((await Promise.all(listings)).flat());
  const read = new Map<string, Uint8Array | null>();

  function font(file: string): Uint8Array | null {
    if (!read.has(file)) {
      try {
        read.set(file, paths.has(file) ? readFileSync(paths.get(file)!) : null);
      } catch {
        // A font that cannot be read is one that the computer lacks.
        read.set(file, null);
      }
    }
    return read.get(file) ?? null;
  }

  return (text: string): Uint8Array[] => {
    const files = SCRIPTS.flatMap(
      ([script, known]) => (script.test(text) && known.find(font)) || [],
    );
    return [own, ...[...new Set(files)].map((file) => font(file)!)];
  };
}

/** About 300 dots an inch. */
const ZOOM = 3;

let started: Promise<void> | undefined;

/** Turns SVG into PNG, for the word processors that cannot show the SVG itself. */
export async function loadRasteriser(buildFolder: string, fontFolders?: string[]) {
  await (started ??= initWasm(readFile(join(buildFolder, 'resvg.wasm'))));
  const fontsFor = await loadFonts(buildFolder, fontFolders);
  return (svg: string): Uint8Array => {
    const drawing = new Resvg(svg, {
      font: { fontBuffers: fontsFor(svg) },
      background: 'white',
      fitTo: { mode: 'zoom', value: ZOOM },
    });
    const image = drawing.render();
    const png = image.asPng();
    image.free();
    drawing.free();
    return png;
  };
}
