import { BrowserWindow, session } from 'electron';
import { randomUUID } from 'node:crypto';
import { InputError } from '../../../shared/core/problems';
import type { Paper } from '../../../shared/report/report-options';
import { REPORT_URL, SCHEME, serveReport } from '../hardening/app-protocol';
import { CLOSED_WEB_PREFERENCES } from '../hardening/harden-app';

const FOOTER =
  '<div style="width: 100%; text-align: center; font: 8pt sans-serif; color: #555">' +
  'Page <span class="pageNumber"></span> of <span class="totalPages"></span></div>';

async function print(window: BrowserWindow, pageSize: Paper): Promise<Uint8Array> {
  await window.loadURL(REPORT_URL);
  return window.webContents.printToPDF({
    pageSize,
    printBackground: true,
    displayHeaderFooter: true,
    // Left empty, Chromium would print the date and the page's title here.
    headerTemplate: '<span></span>',
    footerTemplate: FOOTER,
    generateTaggedPDF: true,
    generateDocumentOutline: true,
  });
}

/** Lays a report out in a hidden window whose session lives in memory alone. */
export async function printPdf(html: string, paper: Paper = 'A4'): Promise<Uint8Array> {
  const printing = session.fromPartition(randomUUID(), { cache: false });
  printing.protocol.handle(SCHEME, serveReport(html));
  const window = new BrowserWindow({
    show: false,
    webPreferences: { ...CLOSED_WEB_PREFERENCES, session: printing, javascript: false },
  });
  // Printing never answers if its process dies.
  const crash = new Promise<never>((_resolve, reject) =>
    window.webContents.once('render-process-gone', reject),
  );
  try {
    return await Promise.race([print(window, paper), crash]);
  } catch {
    throw new InputError(
      'pdf-failed',
      'The report could not be laid out as a PDF. Export it as a web page and print that instead.',
    );
  } finally {
    window.destroy();
    printing.protocol.unhandle(SCHEME);
  }
}
