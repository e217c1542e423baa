import { withRemedyWords } from '../../notices/word-notice';
import type { Block, Fact, Section } from '../section';
import { Figures, swatch } from './figures';
import { markup, type Markup } from './markup';

const pair = (name: string, value: Markup | string) =>
  markup`<div><dt>${name}</dt><dd>${value}</dd></div>`;

const factList = (facts: Fact[]) =>
  markup`<dl class="facts">${facts.map(([name, value]) => pair(name, value))}</dl>`;

function drawBlock(block: Block, figures: Figures): Markup | null {
  switch (block.kind) {
    case 'verdict':
      return markup`<div class="verdict is-${block.tone}"><h2>${block.headline}</h2>${factList(block.lines)}</div>`;
    case 'cautions':
      return markup`<h3>Check before relying on this result</h3><ul class="cautions">${block.notices.map((notice) => markup`<li>${withRemedyWords(notice)}</li>`)}</ul>`;
    case 'text':
      return block.isCode
        ? markup`<pre><code>${block.text}</code></pre>`
        : markup`${block.text.split('\n\n').map((text) => markup`<p class="lead-in">${text}</p>`)}`;
    case 'list':
      return markup`<ul class="list">${block.items.map((item) => markup`<li>${item}</li>`)}</ul>`;
    case 'figures':
      return markup`<dl class="figures">${block.figures.map(({ name, value, meaning }) =>
        pair(name, markup`${value}${meaning && markup`<small>${meaning}</small>`}`),
      )}</dl>`;
    case 'facts':
      return factList(block.facts);
    case 'clusters':
      return markup`<dl class="clusters">${block.clusters.map(
        ({ label, facts, description }, index) =>
          markup`<div><dt>${swatch(index + 1)}${label}<small>${facts}</small></dt><dd>${description}</dd></div>\n`,
      )}</dl>`;
    case 'table':
      return figures.table(block.table);
    case 'chart':
      return figures.chart(block.chart, block.size === 'half' ? 'half' : 'full');
    case 'panels':
      return figures.panels(block);
    case 'sheet':
    case 'action':
    case 'control':
      return null;
  }
}

export function drawSections(sections: Section[], mark = ''): Markup[] {
  const figures = new Figures(mark);
  return sections.flatMap(({ title, blocks, isSubsection }) => {
    const drawn = blocks.flatMap((block) => drawBlock(block, figures) ?? []);
    return drawn.length > 0
      ? markup`<section>${title && (isSubsection ? markup`<h3>${title}</h3>` : markup`<h2>${title}</h2>`)}\n${drawn}</section>\n`
      : [];
  });
}
