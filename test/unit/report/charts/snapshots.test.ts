import { strFromU8, unzipSync } from 'fflate';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { silentMonitor } from '../../../../shared/core/monitor';
import { chartSvg } from '../../../../shared/report/charts/chart-svg';
import { chartBlock } from '../../../../shared/report/section';
import { onPages } from '../../../../shared/report/tables/page-fit';
import { wordReport } from '../../../../src-main/files/writers/word/word-report';
import { projectFolder } from '../../../../src-main/tooling/project-folder';
import { buildFolder } from '../../../support/platform';
import { EXAMPLES } from './examples';
import { drawSection } from '../../../../shared/report/html/render-report';

const names = Object.keys(EXAMPLES).sort();

// After a change that is meant, run vitest with --update and look at the pictures.
it.each(names)('draws %s as before', async (name) => {
  const chart = EXAMPLES[name]();
  const lines = chartSvg(chart, 480).source.replaceAll('><', '>\n<');
  await expect(`${lines}\n<!-- ${chart.caption} -->\n`).toMatchFileSnapshot(
    `snapshots/${name}.svg`,
  );
});

// A builder is a function that returns a Chart, or is exported under the name of one.
it('has a snapshot of each chart builder', () => {
  const shared = join(projectFolder, 'shared');
  const builders = readdirSync(shared, { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .flatMap((file) =>
      readFileSync(join(shared, file), 'utf8').split(/^(?=export |function |const )/m),
    )
    .filter((declaration) => /\): Chart\b|^export \w+ [a-z]\w*(Chart|Plot)\b/.test(declaration))
    .map((declaration) => /(?:function|const) (\w+)/.exec(declaration)[1]);
  expect(builders.sort()).toEqual(names);
});

it('embeds in Word the same figures as the page', async () => {
  const blocks = names.map((name) => chartBlock(EXAMPLES[name]()));
  const pages = onPages([{ title: 'Charts', tab: 'overview', blocks }]);
  const onPage = drawSection(pages[0]).source.match(/<svg .*?<\/svg>/gs);
  const report = { title: 'Synthetic', byline: '', privacy: '', sections: pages, supplement: [] };
  const files = Object.entries(unzipSync(await wordReport(report, buildFolder, silentMonitor)));
  const inWord = files
    .filter(([name]) => name.endsWith('.svg'))
    .map(([, bytes]) => strFromU8(bytes));
  expect(new Set(onPage).size).toBe(names.length);
  expect(inWord.sort()).toEqual(onPage.sort());
});
