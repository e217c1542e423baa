import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import examples from '../../../assets/examples/examples.json';
import { summariseTable } from '../../../shared/table/summary/summarise-table';
import { readTable } from '../../support/read-table';
import { syntheticCohortCsv, syntheticStudyCsv } from '../../support/synthetic-cohort';
import { syntheticVisitsCsv } from '../../support/synthetic-visits';

const pathOf = (file) => join(import.meta.dirname, '../../../assets/examples', file);

describe('the bundled examples', () => {
  it.each(examples)('$id opens with its tags, has gaps, and is as described', async (example) => {
    const summary = summariseTable(
      await readTable(readFileSync(pathOf(example.file)), {}, [
        ...(example.steps ?? []),
        ...example.columns,
      ]),
    );
    expect(example.description).toContain(String(summary.rows));
    expect(summary.incompleteRows).toBeGreaterThan(0);
    expect(summary.columns.filter(({ role }) => role === 'label')).toHaveLength(1);
  });

  it('hold the synthetic cohort that its generator gives', async () => {
    await expect(syntheticCohortCsv()).toMatchFileSnapshot(pathOf('synthetic-cohort.csv'));
    await expect(syntheticStudyCsv()).toMatchFileSnapshot(pathOf('synthetic-study.csv'));
    await expect(syntheticVisitsCsv()).toMatchFileSnapshot(pathOf('synthetic-visits.csv'));
  });
});
