import { readFile, stat } from 'node:fs/promises';
import type { DraftRecipe } from './project';

/**
 * The files that writing to `targets` must not replace. A project does not know where its source
 * files are, so those are recognised by their content.
 */
export async function protectedPaths(
  targets: string[],
  known: string[],
  { file, files = {} }: Pick<DraftRecipe, 'file' | 'files'>,
): Promise<string[]> {
  const holdsSource = async (path: string) => {
    const { size } = await stat(path);
    const alike = [file, ...Object.values(files)].filter(({ bytes }) => bytes.length === size);
    const content = alike.length > 0 ? await readFile(path) : null;
    return alike.some(({ bytes }) => content?.equals(bytes));
  };
  const isSource = await Promise.all(targets.map((path) => holdsSource(path).catch(() => false)));
  return [...known, ...targets.filter((_, index) => isSource[index])];
}
