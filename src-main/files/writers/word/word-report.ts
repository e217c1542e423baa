import {
  AlignmentType,
  Document,
  Footer,
  HeadingLevel,
  Packer,
  PageNumber,
  Paragraph,
  TextRun,
  type IStylesOptions,
} from 'docx';
import type { Monitor } from '../../../../shared/core/monitor';
import type { Report } from '../../../../shared/report/compose-report';
import { present } from '../../../../shared/report/format';
import type { Paper } from '../../../../shared/report/report-options';
import { loadRasteriser } from './rasterise';
import { drawBlock } from './word-blocks';
import { TEXT_WIDTH } from './word-table';
import { MUTED, printableText, wordParagraph } from './word-text';

/** In twentieths of a point. The text is as wide on both. */
const PAGES: Record<Paper, { width: number; height: number }> = {
  A4: { width: 11_906, height: 16_838 },
  Letter: { width: 12_240, height: 15_840 },
};
const MARGIN = 1_020;
const FONT = 'Arial';

/** Sizes are in half points. */
const headingStyle = (size: number, before: number, outlineLevel?: number) => ({
  run: { font: FONT, size, bold: true, color: '1A252B' },
  paragraph: { keepNext: true, spacing: { before, after: 100 }, outlineLevel },
});

const STYLES: IStylesOptions = {
  default: {
    document: {
      run: { font: FONT, size: 19, language: { value: 'en-GB' } },
      paragraph: { spacing: { after: 110 } },
    },
    title: headingStyle(36, 0),
    heading1: headingStyle(25, 300, 0),
    heading2: headingStyle(21, 220, 1),
    heading3: headingStyle(19, 120, 2),
  },
  paragraphStyles: [
    { id: 'Normal', name: 'Normal', quickFormat: true },
    {
      id: 'Caption',
      name: 'caption',
      basedOn: 'Normal',
      run: { size: 17, italics: false },
      paragraph: { keepLines: true, spacing: { before: 60, after: 200 } },
    },
    {
      id: 'Byline',
      name: 'Byline',
      basedOn: 'Normal',
      run: { size: 17, color: MUTED },
      paragraph: { spacing: { after: 40 } },
    },
    {
      id: 'TableText',
      name: 'Table Text',
      basedOn: 'Normal',
      run: { size: 17 },
      paragraph: { spacing: { after: 0 } },
    },
    { id: 'Code', name: 'Code', basedOn: 'Normal', run: { font: 'Courier New', size: 17 } },
  ],
};

/** The report as a Word document. `buildFolder` holds the compiled SVG renderer. */
export async function wordReport(
  report: Report,
  buildFolder: string,
  monitor: Monitor,
  paper: Paper = 'A4',
): Promise<Uint8Array> {
  const size = PAGES[paper];
  const page = {
    rasterise: await loadRasteriser(buildFolder),
    height: size.height - 2 * MARGIN,
    monitor,
  };
  const all = [...report.sections, ...report.supplement];
  const body = all.flatMap((section, index) => {
    monitor.report({ stage: 'writing', fraction: index / all.length });
    const heading = section.isSubsection ? HeadingLevel.HEADING_2 : HeadingLevel.HEADING_1;
    return present([
      section === report.supplement[0] &&
        wordParagraph('Supplement', { heading: HeadingLevel.TITLE, pageBreakBefore: true }),
      section.title && wordParagraph(section.title, { heading }),
      ...section.blocks.flatMap((block) => drawBlock(block, page)),
    ]);
  });
  const pageNumber = new Paragraph({
    style: 'Byline',
    alignment: AlignmentType.CENTER,
    children: [
      new TextRun({ children: ['Page ', PageNumber.CURRENT, ' of ', PageNumber.TOTAL_PAGES] }),
    ],
  });
  const side = (size.width - TEXT_WIDTH) / 2;
  const margin = { top: MARGIN, right: side, bottom: MARGIN, left: side, footer: MARGIN / 2 };
  return Packer.toBuffer(
    new Document({
      title: printableText(report.title),
      creator: 'Waggle',
      lastModifiedBy: 'Waggle',
      styles: STYLES,
      sections: [
        {
          properties: { page: { size, margin } },
          footers: { default: new Footer({ children: [pageNumber] }) },
          children: [
            wordParagraph(report.title, { heading: HeadingLevel.TITLE }),
            ...[report.byline, report.privacy].map((text) =>
              wordParagraph(text, { style: 'Byline' }),
            ),
            ...body,
          ],
        },
      ],
    }),
  );
}
