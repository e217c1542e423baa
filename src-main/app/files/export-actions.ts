import { app } from 'electron';
import { basename } from 'node:path';
import type { ExportRequest, RequestOf } from '../../../shared/ipc/channels';
import { InputError } from '../../../shared/core/problems';
import { EXPORT_FORMATS } from '../../../shared/report/export-formats';
import { checkReportOptions } from '../../../shared/report/report-options';
import { writeAtomically } from '../../files/writers/write-atomically';
import type { AppParts } from '../app-parts';
import { paperSize, type WrittenType } from './file-types';
import { printPdf } from './print-pdf';

const PNG_SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];

/** Each asks where to write, and answers with the file's name, or null if the user backed out. */
export function exportActions({ workspace, dialogs, suggestions, writes }: AppParts) {
  async function saveAs(
    title: string,
    subject: string,
    type: WrittenType,
    write: (path: string) => Promise<unknown>,
  ): Promise<string | null> {
    const path = await dialogs.chooseTarget(title, suggestions.file(subject, type), type);
    if (!path) return null;
    await writes.track(write(path));
    return basename(path);
  }

  const writeBytes = (path: string, bytes: Uint8Array) =>
    writeAtomically(path, bytes, { protect: workspace.openPaths() });

  return {
    async exportResult({ format, paper = paperSize(app), ...options }: ExportRequest) {
      checkReportOptions(options);
      const subject = EXPORT_FORMATS[format].isReport ? 'report' : 'clusters';
      return saveAs(`Export the ${subject}`, subject, format, async (path) =>
        format === 'pdf'
          ? writeBytes(path, await printPdf(await workspace.reportHtml(options), paper))
          : workspace.exportResult(path, { format, paper, ...options }),
      );
    },

    exportAssignment: (request: RequestOf<'exportAssignment'>) =>
      saveAs('Export the assigned rows', 'new rows', request.format, (path) =>
        workspace.exportAssignment(path, request),
      ),

    async saveImage(image: RequestOf<'saveImage'>) {
      if ('svg' in image)
        return saveAs('Save the chart', image.title, 'svg', (path) =>
          writeBytes(path, Buffer.from(image.svg)),
        );
      const { title, png } = image;
      if (!PNG_SIGNATURE.every((byte, position) => png[position] === byte)) {
        throw new InputError('not-an-image', 'The chart could not be turned into an image.');
      }
      return saveAs('Save the chart', title, 'png', (path) => writeBytes(path, png));
    },
  };
}
