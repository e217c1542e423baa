import { silentMonitor } from '../../shared/core/monitor';
import { buildTable } from '../../shared/table/build-table';
import { loadFile } from '../../src-main/files/load-file';
import { readSource } from '../../src-main/files/readers/read-source';
import { manifestColumns, readManifest, referencePath } from './reference-data';

export async function readReferenceTable(name, columns = []) {
  const source = await readSource(await loadFile(referencePath(name)), {}, silentMonitor);
  return buildTable(source, { reading: {}, columns }, silentMonitor);
}

/** The paper's nine tables: each manifest entry with its `name` and `table`. */
export const readUciTables = () =>
  Promise.all(
    readManifest().map(async (entry) => ({
      ...entry,
      name: entry.file.replace('.csv', ''),
      table: await readReferenceTable(`uci/${entry.file}`, manifestColumns(entry)),
    })),
  );
