import { listed, quotedList } from '../core/wording';
import { describeOnly } from './check-notices';
import { defineNotice, FLAG, NAMES } from './define-notice';

const MOST_NAMED = 3;

const named = (columns: string[]) =>
  listed(
    columns.map((name) => `“${name}”`),
    columns.length,
    MOST_NAMED,
  );

/** Why a grouping may be no news. */
export const GROUPING_NOTICES = {
  'follows-background': defineNotice({
    params: { columns: NAMES, beyond: NAMES },
    doubt: ({ columns }) => `largely follow ${named(columns)}`,
    words: ({ columns }) =>
      `The clusters largely follow ${quotedList(columns)}. That was known beforehand, so they may be no discovery.`,
    remedies: ({ columns, beyond }) =>
      beyond.length > 0
        ? [{ label: `Look beyond ${quotedList(columns, MOST_NAMED)}`, method: { beyond } }]
        : [],
  }),
  'repeated-column/several': defineNotice({
    params: { columns: NAMES, canDrop: FLAG },
    doubt: ({ columns }) => `do little more than repeat ${named(columns)}`,
    words: ({ columns }) =>
      `The clusters say little that cannot be read from ${quotedList(columns)}. If you knew that division already, they are no discovery.`,
    remedies: ({ columns, canDrop }) => (canDrop ? [describeOnly(columns)] : []),
  }),
};
