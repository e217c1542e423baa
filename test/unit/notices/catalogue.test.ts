import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { CATALOGUE } from '../../../shared/notices/catalogue';
import { notice, noticeSchema, savedSentence, wordNotice } from '../../../shared/notices/notice';
import * as z from 'zod';

/** What people are told by is recognisable, so that it can be looked for in a sentence. */
const PRIVATE = {
  text: fc.stringMatching(/^Zq[a-f]{3}$/),
  number: fc.integer({ min: 701, max: 799 }),
};
const PUBLIC = {
  text: fc.stringMatching(/^col_[a-f]{3}$/),
  number: fc.integer({ min: 1, max: 9 }),
};
const LOOKS_PRIVATE = /Zq|7\d\d/;
const BROKEN = /\bnull\b|undefined|NaN|\[object|\[hidden|\(\)|""| {2}| [.,:;](\s|$)|[,:;]\./;

function valuesOf(schema, leaves) {
  const inner = (part) => valuesOf(part, leaves);
  if (schema.const !== undefined) return fc.constant(schema.const);
  if (schema.enum) return fc.constantFrom(...schema.enum);
  const options = schema.anyOf ?? schema.oneOf;
  if (options) return fc.oneof(...options.map(inner));
  if (schema.prefixItems) return fc.tuple(...schema.prefixItems.map(inner));
  switch (schema.type) {
    case 'null':
      return fc.constant(null);
    case 'string':
      return leaves.text;
    case 'boolean':
      return fc.boolean();
    case 'array':
      return fc.array(inner(schema.items), { minLength: schema.minItems || 1, maxLength: 7 });
    case 'object': {
      const fields = Object.entries(schema.properties ?? {}).map(([key, one]) => [key, inner(one)]);
      return fc.record(Object.fromEntries(fields), { requiredKeys: schema.required ?? [] });
    }
    default:
      return leaves.number;
  }
}

describe.each(Object.entries(CATALOGUE))('%s', (code, { params: declared }) => {
  const parameters = fc.record(
    Object.fromEntries(
      Object.entries(declared).map(([name, { schema, tells }]) => [
        name,
        valuesOf(
          z.toJSONSchema(schema, { unrepresentable: 'any' }),
          tells === 'nothing' ? PUBLIC : PRIVATE,
        ),
      ]),
    ),
  );
  const without = (params, kinds) =>
    Object.fromEntries(
      Object.entries(params).map(([name, value]) => [
        name,
        kinds.includes(declared[name].tells) ? null : value,
      ]),
    );

  it('is a whole sentence whatever is withheld, and tells none of that', () => {
    const property = fc.property(parameters, (params) => {
      const [whole, shared, hidden] = [[], ['record'], ['record', 'count']].map((kinds) =>
        wordNotice({ code, params: without(params, kinds) }),
      );
      for (const { message } of [whole, shared, hidden]) expect(message).not.toMatch(BROKEN);
      expect(hidden.message).toMatch(/[.?]["”)]?$/);
      expect(JSON.stringify(hidden)).not.toMatch(LOOKS_PRIVATE);
    });
    fc.assert(property, { seed: 1, numRuns: 25 });
  });
});

describe('a saved notice', () => {
  const zero = notice('implausible-zero', { column: 'bmi', rows: 3, first: 12 });

  it('is accepted as it was made', () => {
    expect(noticeSchema.parse(zero)).toEqual(zero);
  });

  it.each([
    ['an unknown code', { ...zero, code: 'no-such-notice' }],
    ['a code that every object has', { ...zero, code: 'constructor' }],
    ['a parameter of another type', { ...zero, params: { ...zero.params, rows: '3' } }],
    ['a parameter too few', { ...zero, params: { column: 'bmi', rows: 3 } }],
    ['a withheld parameter', { ...zero, params: { ...zero.params, first: null } }],
    ['an unknown option', { code: 'id-column', params: { column: 'id', sign: 'hunch' } }],
  ])('is refused with %s', (_, saved) => {
    expect(noticeSchema.safeParse(saved).success).toBe(false);
  });

  it('keeps the code and the words of an older project', () => {
    const saved = { code: 'title-rows', message: 'Left out as titles: line 1 ("Ward 3").' };
    expect(wordNotice(savedSentence(saved))).toMatchObject(saved);
  });
});
