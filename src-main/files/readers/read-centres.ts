import { LIMITS } from '../../../shared/core/limits';
import type { Monitor } from '../../../shared/core/monitor';
import { InputError } from '../../../shared/core/problems';
import type { PublishedCentres } from '../../../shared/settings/settings';
import { foldText } from '../../../shared/table/cells/cell-text';
import { readNumber } from '../../../shared/table/cells/parse-number';
import type { SourceFile } from '../../../shared/table/source-table';
import { quoted } from '../../../shared/core/wording';
import { rowAt } from './layout/grid';
import { readGrid, withReadingJob, isGrid } from './read-source';

/** In SDs: how far rounding, or a cluster left out, may put the mean outside the centres. */
const SLACK = 0.25;

/**
 * A table with a line for each variable and a column for its mean, its SD and each cluster; or the
 * same turned on its side. It is read cell by cell, since a table of patients would lose such lines.
 */
export function readCentres(file: SourceFile, monitor: Monitor): Promise<PublishedCentres> {
  function refuse(fault: string): never {
    throw new InputError('bad-centres', `"${file.name}" is no table of centres: ${fault}`);
  }

  return withReadingJob(file, { options: {}, monitor, limits: LIMITS }, async (bytes, job) => {
    if (!isGrid(job.report.format)) refuse('save it as CSV or as a workbook.');
    const grid = await readGrid(bytes, job);
    if (Math.max(grid.rowCount, grid.columns.length) > LIMITS.clusters)
      refuse(`it has more than ${LIMITS.clusters} lines or columns.`);
    const turned = (cells: string[][]) => cells[0].map((_, at) => cells.map((line) => line[at]));
    const filled = (cells: string[][]) => cells.filter((line) => line.some(Boolean));
    const lineAt = (row: number) => rowAt(grid, row).map(({ text }) => text.trim());
    const columns = filled(turned(grid.lines.map((_, row) => lineAt(row))));
    const placeOf = (word: string, heads: string[]) => heads.map(foldText).indexOf(word, 1);
    const [heads, ...lines] =
      [columns, turned(columns)]
        .map(filled)
        .find(([heads]) => placeOf('mean', heads) > 0 && placeOf('sd', heads) > 0) ??
      refuse(
        'it needs a line for each variable, with the columns "mean", "sd" and one for each cluster.',
      );
    const [meanAt, sdAt] = [placeOf('mean', heads), placeOf('sd', heads)];
    const places = [...heads.keys()].filter((at) => ![0, meanAt, sdAt].includes(at));
    if (places.length < 2 || lines.length === 0) refuse('it needs a variable and two clusters.');
    for (const names of [heads.slice(1), lines.map(([name]) => name)]) {
      const folded = names.map(foldText);
      const twice = names.find((name, at) => !name || folded.indexOf(folded[at]) < at);
      if (twice !== undefined)
        refuse(twice ? `${quoted(twice)} is named twice.` : 'a name is blank.');
    }

    const hasPoint = lines.some((line) => line.slice(1).some((text) => text.includes('.')));
    const variables = lines.map((line) => {
      const numberAt = (at: number) => {
        const value = readNumber(line[at], hasPoint ? '.' : ',');
        return Number.isFinite(value) && (at !== sdAt || value > 0)
          ? value
          : refuse(
              `${quoted(heads[at])} of ${quoted(line[0])} must be a number${at === sdAt ? ' above 0' : ''}, not ${quoted(line[at])}.`,
            );
      };
      const [mean, sd, ...centres] = [meanAt, sdAt, ...places].map(numberAt);
      return { name: line[0], mean, sd, centres };
    });

    // Papers give either. A cohort's mean lies among its clusters' centres, which tells them apart.
    const misfit = (areScores: boolean) =>
      variables.find(({ mean, sd, centres }) => {
        const scores = areScores ? centres : centres.map((centre) => (centre - mean) / sd);
        return Math.min(...scores) > SLACK || Math.max(...scores) < -SLACK;
      });
    const [inUnits, inScores] = [misfit(false), misfit(true)];
    if (inUnits && inScores)
      refuse(
        `the mean of ${quoted(inUnits.name)} does not lie among its centres. Give all centres in their variables’ own units, or all as z-scores.`,
      );
    const clusters = places.map((at) => heads[at]);
    return { file: file.name, clusters, areScores: !!inUnits, variables };
  });
}
