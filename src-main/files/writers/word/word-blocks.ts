import {
  HeadingLevel,
  ImageRun,
  Paragraph,
  type IParagraphOptions,
  type Table as WordTable,
} from 'docx';
import type { Monitor } from '../../../../shared/core/monitor';
import { withRemedyWords } from '../../../../shared/notices/notice';
import type { Chart } from '../../../../shared/report/charts/chart';
import { chartFile, chartSvg } from '../../../../shared/report/charts/chart-svg';
import { PAGE_WIDTH, type PageBlock } from '../../../../shared/report/tables/page-fit';
import { wordTable } from './word-table';
import { ledParagraph, printableText, wordParagraph } from './word-text';

/** In pixels: the widest picture, and what its heading and caption need of the page's height. */
const ROOM = { width: 640, words: 125 };
const TWIPS_PER_PIXEL = 15;

interface Page {
  /** Between the margins, in twentieths of a point. */
  height: number;
  rasterise(svg: string): Uint8Array;
  monitor: Monitor;
}

const bullet = { bullet: { level: 0 } };

const caption = (lead: string, text = '', options: IParagraphOptions = {}) =>
  ledParagraph(lead, text, { style: 'Caption', ...options });

export function drawBlock(block: PageBlock, page: Page): (Paragraph | WordTable)[] {
  switch (block.kind) {
    case 'verdict':
      return [
        wordParagraph(block.headline, { heading: HeadingLevel.HEADING_1 }),
        ...block.lines.map(([name, text]) => ledParagraph(`${name}:`, text)),
      ];
    case 'cautions':
      return [
        wordParagraph('Check before relying on this result', { heading: HeadingLevel.HEADING_3 }),
        ...block.notices.map((notice) => wordParagraph(withRemedyWords(notice), bullet)),
      ];
    case 'text':
      return block.isCode
        ? [wordParagraph(block.text, { style: 'Code' })]
        : block.text.split('\n\n').map((text) => wordParagraph(text));
    case 'list':
      return block.items.map((item) => wordParagraph(item, bullet));
    case 'figures':
      if (block.figures.some(({ meaning }) => meaning))
        return block.figures.map(({ name, value, meaning = '' }) =>
          ledParagraph(`${name}: ${value}.`, meaning),
        );
      return [
        wordParagraph(block.figures.map(({ name, value }) => `${name}: ${value}`).join(' · ')),
      ];
    case 'facts':
      return block.facts.map(([name, value]) =>
        ledParagraph(`${name}:`, value, { style: 'TableText' }),
      );
    case 'clusters':
      return block.clusters.map(({ label, facts, description }) =>
        ledParagraph(`${label}.`, `${facts}. ${description}`),
      );
    case 'table':
      return [
        caption(block.lead, block.table.note, {
          keepNext: true,
          spacing: { before: 200, after: 80 },
        }),
        wordTable(block.table),
        new Paragraph({ style: 'TableText' }),
      ];
    case 'chart': {
      const children = [picture(block.chart, PAGE_WIDTH.full, page)];
      return [
        new Paragraph({ keepNext: true, spacing: { before: 160, after: 0 }, children }),
        caption(block.lead, block.chart.caption, { keepNext: false }),
      ];
    }
    case 'panels': {
      const children = block.panels.map(({ chart, size }) =>
        picture(chart, PAGE_WIDTH[size], page, true),
      );
      return [caption(block.lead, block.caption, { keepNext: true }), new Paragraph({ children })];
    }
  }
}

function picture(chart: Chart, width: number, page: Page, isTitled = false): ImageRun {
  page.monitor.checkpoint();
  const svg = isTitled ? chartFile(chart, width) : chartSvg(chart, width).source;
  const [, wide, tall] = /width="(\d+)" height="(\d+)"/.exec(svg)!.map(Number);
  const height = page.height / TWIPS_PER_PIXEL - ROOM.words;
  const scale = Math.min((ROOM.width * width) / PAGE_WIDTH.full / wide, height / tall);
  const title = printableText(chart.title);
  return new ImageRun({
    type: 'svg',
    data: Buffer.from(svg),
    fallback: { type: 'png', data: page.rasterise(svg) },
    transformation: { width: Math.round(wide * scale), height: Math.round(tall * scale) },
    altText: { name: title, title, description: printableText(chart.caption) },
  });
}
