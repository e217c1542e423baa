import { withRemedyWords } from '../../notices/notice';
import { chartSvg } from '../charts/chart-svg';
import type { Report } from '../compose-report';
import { clusterColour } from '../palette';
import type { Fact } from '../section';
import { PAGE_WIDTH, type PageBlock, type PageSection } from '../tables/page-fit';
import type { Heading, TextTable } from '../tables/text-table';
import { markup, type Markup } from './markup';
import { STYLESHEET } from './stylesheet';

const ROWS_KEPT_TOGETHER = 15;

const swatch = (cluster: number): Markup =>
  markup`<svg class="swatch" viewBox="0 0 10 10" aria-hidden="true"><circle cx="5" cy="5" r="5" fill="${clusterColour(cluster).light}"/></svg>`;

const heading = ({ text, detail, cluster }: Heading) =>
  markup`${cluster && swatch(cluster)}${text}${detail && markup` <small>${detail}</small>`}`;

function tableBody({ title, rows }: TextTable['groups'][number], columnCount: number): Markup {
  const lines = rows.map(
    (row) =>
      markup`<tr${row.isIndented && markup` class="indented"`}><th scope="row">${heading(row.heading)}</th>${row.cells.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`,
  );
  if (!title) return markup`<tbody>${lines}</tbody>`;
  return markup`<tbody class="group"><tr><th scope="rowgroup" colspan="${columnCount + 1}">${heading(title)}</th></tr>${lines}</tbody>`;
}

function drawTable({ table, lead, isDense }: Extract<PageBlock, { kind: 'table' }>): Markup {
  const { note, corner, columns, groups } = table;
  const short =
    table.isKeptWhole || groups.flatMap(({ rows }) => rows).length <= ROWS_KEPT_TOGETHER;
  const type = table.isWords ? 'words' : isDense ? 'dense' : 'roomy';
  return markup`<div class="${short ? 'table short' : 'table'}"><table class="${type}">
<caption><b>${lead}</b> ${note}</caption>
<thead><tr><th scope="col">${corner}</th>${columns.map((column) => markup`<th scope="col">${heading(column)}</th>`)}</tr></thead>
${groups.map((group) => tableBody(group, columns.length))}</table></div>\n`;
}

const pair = (name: string, value: Markup | string) =>
  markup`<div><dt>${name}</dt><dd>${value}</dd></div>`;

const factList = (facts: Fact[]) =>
  markup`<dl class="facts">${facts.map(([name, value]) => pair(name, value))}</dl>`;

function drawBlock(block: PageBlock): Markup {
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
      return drawTable(block);
    case 'chart': {
      const size = block.size === 'half' ? 'half' : 'full';
      return markup`<figure class="${size}">${chartSvg(block.chart, PAGE_WIDTH[size])}<figcaption><b>${block.lead}</b> ${block.chart.caption}</figcaption></figure>\n`;
    }
    case 'panels': {
      const drawn = block.panels.map(
        ({ chart, size }) =>
          markup`<figure class="${size}"><figcaption><b>${chart.title}</b></figcaption>${chartSvg(chart, PAGE_WIDTH[size])}</figure>`,
      );
      return markup`<p class="lead-in"><b>${block.lead}</b> ${block.caption}</p><div class="panels">${drawn}</div>`;
    }
  }
}

export const drawSection = ({ title, blocks, isSubsection }: PageSection): Markup =>
  markup`<section>${title && (isSubsection ? markup`<h3>${title}</h3>` : markup`<h2>${title}</h2>`)}\n${blocks.map(drawBlock)}</section>\n`;

/** The whole report as one HTML page that runs no script and fetches nothing. */
export function renderReport({ title, byline, privacy, sections, supplement }: Report): string {
  return markup`<!doctype html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${STYLESHEET}</style>
</head>
<body>
<header>
<h1>${title}</h1>
<p>${byline}</p>
<p class="privacy">${privacy}</p>
</header>
<main>
${sections.map(drawSection)}${supplement.length > 0 && markup`<h1 class="supplement">Supplement</h1>\n${supplement.map(drawSection)}`}</main>
</body>
</html>
`.source;
}
