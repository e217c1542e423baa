import { app } from 'electron';
import { readFile } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { COMMIT, releaseName } from '../../shared/core/release';
import type { Handlers } from './answer-request';
import type { AppParts } from './app-parts';
import type { DocumentActions } from './files/document-actions';
import { exportActions } from './files/export-actions';
import { LOCATIONS } from './locations';

/** What each channel does. The type makes leaving one out an error. */
export function createHandlers(parts: AppParts, documents: DocumentActions): Handlers {
  const { workspace, messenger, recentFiles, examples } = parts;
  return {
    getState() {
      messenger.pageIsListening();
      return workspace.state;
    },
    getAbout: async () => ({
      version: releaseName({ version: app.getVersion(), commit: COMMIT }),
      licences: JSON.parse(await readFile(LOCATIONS.licences, 'utf8')),
    }),
    listExamples: () =>
      examples.map(({ id, title, description, credit }) => ({ id, title, description, credit })),
    listRecent: () =>
      recentFiles.paths.map((path) => ({ name: basename(path), folder: dirname(path) })),

    chooseFile: documents.chooseFile,
    openExample: documents.openExample,
    openRecent: documents.openRecent,
    openDropped: documents.openPath,
    retryUnread: documents.retryUnread,
    saveProject: documents.saveProject,
    chooseCentres: documents.chooseCentres,
    chooseSources: documents.chooseSources,
    repeatOnFiles: documents.repeatOnFiles,
    assignFile: documents.assignFile,

    ...workspace.requests,
    ...exportActions(parts),
  };
}
