import { HeadingLevel, ImageRun, Paragraph, type Table as WordTable } from 'docx';
import type { Monitor } from '../../../../shared/core/monitor';
import { withRemedyWords } from '../../../../shared/notices/notice';
import type { Chart } from '../../../../shared/report/charts/chart';
import { chartFile, chartSvg } from '../../../../shared/report/charts/chart-svg';
import type { Block } from '../../../../shared/report/section';
import {
  captionLead,
  PAGE_WIDTH,
  pagePanels,
  pageParts,
} from '../../../../shared/report/tables/page-fit';
import type { TextTable } from '../../../../shared/report/tables/text-table';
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

/** Draws one report's blocks, numbering its figures and tables as they come. */
export class WordBlocks {
  private figureCount = 0;
  private tableCount = 0;

  /** `mark` stands before each number. */
  constructor(
    private readonly page: Page,
    private readonly mark: string,
  ) {}

  draw(block: Block): (Paragraph | WordTable)[] {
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
        return this.table(block.table);
      case 'chart':
        return [
          new Paragraph({
            keepNext: true,
            spacing: { before: 160, after: 0 },
            children: [this.picture(block.chart, PAGE_WIDTH.full)],
          }),
          this.caption(block.chart.title, block.chart.caption),
        ];
      case 'panels': {
        const { panels, caption } = pagePanels(block);
        const children = panels.map(({ chart, size }) =>
          this.picture(chart, PAGE_WIDTH[size], true),
        );
        return [this.caption(block.title, caption, true), new Paragraph({ children })];
      }
      case 'sheet':
      case 'action':
      case 'control':
        return [];
    }
  }

  private table(table: TextTable): (Paragraph | WordTable)[] {
    const number = `${this.mark}${++this.tableCount}`;
    return pageParts(table).flatMap((part) => [
      ledParagraph(captionLead('Table', number, part.title), part.note ?? '', {
        style: 'Caption',
        keepNext: true,
        spacing: { before: 200, after: 80 },
      }),
      wordTable(part),
      new Paragraph({ style: 'TableText' }),
    ]);
  }

  private caption(title: string, text: string, keepNext = false): Paragraph {
    return ledParagraph(captionLead('Figure', `${this.mark}${++this.figureCount}`, title), text, {
      style: 'Caption',
      keepNext,
    });
  }

  private picture(chart: Chart, width: number, isTitled = false): ImageRun {
    this.page.monitor.checkpoint();
    const svg = isTitled ? chartFile(chart, width) : chartSvg(chart, width).source;
    const [, wide, tall] = /width="(\d+)" height="(\d+)"/.exec(svg)!.map(Number);
    const height = this.page.height / TWIPS_PER_PIXEL - ROOM.words;
    const scale = Math.min((ROOM.width * width) / PAGE_WIDTH.full / wide, height / tall);
    const title = printableText(chart.title);
    return new ImageRun({
      type: 'svg',
      data: Buffer.from(svg),
      fallback: { type: 'png', data: this.page.rasterise(svg) },
      transformation: { width: Math.round(wide * scale), height: Math.round(tall * scale) },
      altText: { name: title, title, description: printableText(chart.caption) },
    });
  }
}
