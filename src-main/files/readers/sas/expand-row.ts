import { damagedFile } from '../statistical/byte-reader';

/** Unpacks one row into `row`, which it must fill exactly. */
export type Expander = (packed: Buffer, row: Buffer) => void;

/** The bytes that the commands 5 to 7 and 13 to 15 repeat: `@`, space and zero. */
const FILLERS = [0x40, 0x20, 0];

const badRow = () => damagedFile('SAS', 'a compressed row does not unpack');

/** COMPRESS=CHAR: run lengths. A command's high half says what to do, and its low half how often. */
export const expandRuns: Expander = (packed, row) => {
  let [at, end] = [0, 0];
  while (at < packed.length) {
    const [command, low] = [packed[at] >> 4, packed[at++] & 15];
    const long = command < 8 && command !== 2 ? low * 256 + packed[at++] : low;
    let length: number;
    if (command < 3 || (command >= 8 && command < 12)) {
      length = long + (command < 3 ? [64, 4160, 96][command] : 1 + 16 * (command - 8));
      if (!(at + length <= packed.length && end + length <= row.length)) throw badRow();
      packed.copy(row, end, at, (at += length));
    } else {
      const isGiven = command % 8 === 4;
      length = long + (command < 8 ? 17 : 2) + Number(isGiven);
      if (command === 3 || !(end + length <= row.length)) throw badRow();
      row.fill(isGiven ? packed[at++] : FILLERS[(command % 8) - 5], end, end + length);
    }
    end += length;
  }
  if (end !== row.length || at > packed.length) throw badRow();
};

/** COMPRESS=BINARY: Ross Data Compression. Sixteen bits say which of the next items are commands. */
export const expandRoss: Expander = (packed, row) => {
  let [at, end, flags] = [0, 0, 0];
  for (let item = 0; at < packed.length; item++) {
    if (item % 16 === 0) flags = packed[at++] * 256 + packed[at++];
    if (!(flags & (0x8000 >> (item % 16)))) {
      row[end++] = packed[at++];
      continue;
    }
    const [command, low] = [packed[at] >> 4, packed[at++] & 15];
    const amount = low + 3 + (command === 0 ? 0 : 16 * packed[at++]);
    if (command < 2) {
      const length = amount + 16 * command;
      if (!(end + length <= row.length)) throw badRow();
      row.fill(packed[at++], end, (end += length));
    } else {
      const length = command === 2 ? packed[at++] + 16 : command;
      if (!(amount <= end && end + length <= row.length)) throw badRow();
      for (const stop = end + length; end < stop; end++) row[end] = row[end - amount];
    }
  }
  if (end !== row.length || at > packed.length) throw badRow();
};
