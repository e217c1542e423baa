import { expect, it } from 'vitest';
import { paperSize } from '../../../../src-main/app/files/file-types';

it.each([
  ['US', ['de-DE'], 'Letter'],
  ['RS', ['en-US'], 'A4'],
  ['', ['fr-CA', 'fr'], 'Letter'],
  ['', ['ca'], 'A4'],
  ['', [], 'A4'],
])('region %j with languages %j prints on %s', (region, languages, paper) => {
  expect(
    paperSize({ getLocaleCountryCode: () => region, getPreferredSystemLanguages: () => languages }),
  ).toBe(paper);
});
