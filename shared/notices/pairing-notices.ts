import * as z from 'zod';
import { listed, quoted } from '../core/wording';
import { CELL, CELLS, COUNT, defineNotice, FLAG, NAME, record } from './define-notice';
import { columnRemedy, says, some, the } from './phrases';

/** Signs that a time or an event does not mean what it is taken for. */
export const PAIRING_NOTICES = {
  'one-sided-time': defineNotice({
    params: { column: NAME, hadEvent: FLAG, rows: COUNT, other: NAME },
    words: ({ column, hadEvent, rows, other }) =>
      `${quoted(column)} is blank in most rows ${hadEvent ? 'with' : 'without'} the event, so those are lost (${some(rows, 'row')}), and the survival curves and hazard ratios are wrong. ${other ? `Their time seems to be in ${quoted(other)}.` : 'Every row needs a time: to the event, or to the end of its follow-up.'}`,
    remedies: ({ column, other }) =>
      other
        ? [
            {
              label: `Take their time from ${other}`,
              columns: [
                { name: column, timeElse: other },
                { name: other, role: 'ignore' },
              ],
            },
          ]
        : [],
  }),
  'time-without-event': defineNotice({
    params: { column: NAME, event: NAME, rows: COUNT, first: record(z.array(z.number())) },
    words: ({ column, event, rows, first }) =>
      `${quoted(column)} is the time of the event, yet it is filled in ${some(rows, 'row')} that had none by ${quoted(event)}${first && rows ? ` (data ${rows > 1 ? 'rows' : 'row'} ${listed(first, rows, first.length)})` : ''}. They count as censored at that time: check which column is right.`,
  }),
  'censoring-flag': defineNotice({
    params: { column: NAME, value: CELL, likely: CELL },
    words: ({ column, value, likely }) =>
      `In a column named like ${quoted(column)}, ${value ?? 'the value that was counted as the event'} usually means censored: that the event was not seen. If so here, the ratios are the wrong way round; choose ${likely ?? 'the other value'} as the event.`,
  }),
  'several-censored': defineNotice({
    params: { column: NAME, likely: CELLS },
    words: ({ column }) =>
      `More than one value of ${quoted(column)} counts as censored. If one of them rules the event out, as a transplant or another cause of death does, the curves overstate the risk: mark it as a competing event.`,
    remedies: ({ column, likely }) =>
      likely.length > 0
        ? [
            columnRemedy(`Count ${likely.join(' and ')} as competing`, column, {
              competing: likely,
            }),
          ]
        : [],
  }),
  'unread-dates': says`${the.column} is missing in ${the.rows} where ${the.name('dates')} holds something other than a date.`,
};
