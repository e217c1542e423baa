import { mkdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { expectRefusal } from '../../support/cli';
import { TWO_GROUPS, UNCLUSTERABLE_FILES, UNREADABLE_FILES } from '../../support/sample-files';
import { scratchFolder } from '../../support/scratch-folder';

const scratch = scratchFolder();
const table = scratch.write('table.csv', TWO_GROUPS);

describe('bad input exits 2 with its cause', () => {
  it.each(UNREADABLE_FILES)('%s', (name, content, cause) =>
    expectRefusal(['inspect', scratch.write(name, content)], cause),
  );

  it.each(UNCLUSTERABLE_FILES)('%s', (name, content, k, cause) =>
    expectRefusal(['cluster', scratch.write(name, content), '--k', String(k), '--json'], cause),
  );

  it.each([
    [[], /Usage: waggle/],
    [['clutser'], /Did you mean cluster/],
    [['inspect'], /FILE/],
    [['inspect', scratch.path('absent.csv')], /not found/],
    [['inspect', scratch.folder], /folder/],
    [['cluster', table], /how many clusters/],
    [['assign', table, table], /not a Waggle project/],
    [['inspect', scratch.write('study.waggle', 'x')], /is a Waggle project/],
  ])('waggle %j', (words, cause) => expectRefusal(words, cause));

  it.each([
    ['--k 0', /--k must be at least 1/],
    ['--k 2.5', /--k must be a whole number/],
    ['--k 5-2', /smallest number of clusters/],
    ['--bees many', /--bees must be a number, not "many"/],
    ['--seed 1.5', /--seed must be a whole number/],
    ['--time-limit 0', /--time-limit must be above 0/],
    ['--distance euclid', /--distance must be one of auto, logic/],
    ['--delimiter ab', /--delimiter must be one character/],
    ['--decimal x', /--decimal must be point or comma/],
    ['--no-header --header-row 2', /not both/],
    ['--label outcom', /no column named .outcom.*Did you mean/],
    ['--weight age', /--weight COL=W/],
    ['--weight age=-1', /--weight for "age" must be at least 0/],
    ['--weight age=1e-9', /must be 0 or at least 0.000001/],
    ['--value-names pain=mild=', /--value-names for "pain" must be some text, not ""/],
    ['--id age --ignore age', /both "id" and "ignore"/],
    ['--select-k 3', /within --k/],
    ['--cluster-name 3=x', /no cluster 3/],
    ['--matrix --label outcome', /--matrix/],
    ['--colour', /unknown option/],
  ])('%s', (options, cause) =>
    expectRefusal(['cluster', table, '--k', '2', ...options.split(' ')], cause),
  );
});

describe('a bad --out is refused before the work', () => {
  mkdirSync(scratch.path('folder.csv'));

  it.each([
    ['result.pdf', /extensions: .docx, .html, .xlsx, .csv, .json, .waggle/],
    ['table.csv', /source file/],
    ['absent/result.csv', /folder/],
    ['folder.csv', /is a folder/],
  ])('%s', async (name, cause) => {
    // The work would fail too, for this K, but with another message.
    await expectRefusal(['cluster', table, '--k', '99', '--out', scratch.path(name)], cause);
    expect(readFileSync(table, 'utf8')).toBe(TWO_GROUPS);
  });
});
