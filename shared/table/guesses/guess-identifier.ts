import type { IdSign } from '../../notices/guess-notices';
import { nameWords } from '../cells/cell-text';
import { Form } from '../cells/parse-number';
import type { SourceColumn } from '../source-table';
import { countWords, type ColumnProfile } from './profile-column';

const UNIT =
  '(patient|pat|pt|subject|subj|participant|person|respondent|case|record|sample|specimen|study|hospital|chart|accession|encounter|visit|admission|serial|row|customer|nhs|medicalrecord)';
const NUMBER = '(id|no|nr|num|number|code|codenumber|name|#)';
const ID_WORD = /^(id|identifier|uuid|guid|mrn|ssn|pid|uid|eid|seqn|u?subjid|jmbg)$/;
const ID_NAME = new RegExp(`^${UNIT}${NUMBER}$`);
const PERSONAL =
  /^((first|last|full|sur|family|given)?name|initials|e?mail|(tele)?phone(number)?)$/;
const PERSON =
  '(patient(en)?|pat|pt|subject|subj|participant|person|respondent|case|record|study|nhs|chart|paciente|paziente|pacijenta?)';
const PERSON_ID = new RegExp(
  `(^| )(${PERSON} ?(id|identifier|no|nr|num|number|code|key|name|#)|(id|no|nr) ?${PERSON}|(hospital|unit) ?(no|number)|mrn|ssn|pid|eid|seqn|u?subjid|jmbg)( \\d)?$|^(id|full ?name)$`,
);
const BARE_PERSON = /^(patient|subject|participant|respondent)$/;
/** Names that mean an ID only if nearly every value differs. */
const LOOSE_NAME =
  /^(patient|subject|participant|respondent|case|record|sample|specimen|row|rownames?|obs|no|nr|#|key|code|unnamed0)$/;
const MEASUREMENT =
  /^(age|years?|months?|weeks?|days?|hours?|time|weight|height|dose|score|count|income|salary|cost|price|amount|value|[xyz])$/;

export function isNamedAsIdentifier(name: string): boolean {
  const words = nameWords(name);
  const joined = words.join('');
  return (
    words.some((word) => ID_WORD.test(word)) ||
    ID_NAME.test(joined) ||
    PERSONAL.test(joined) ||
    PERSON_ID.test(words.join(' '))
  );
}

/** Such a column names patients however often it repeats, unlike a `site_id`. */
export function isNamedAsPerson(name: string): boolean {
  const words = nameWords(name).join(' ');
  return PERSON_ID.test(words) || BARE_PERSON.test(words);
}

export function isNamedAsMeasurement(name: string): boolean {
  return nameWords(name).some((word) => MEASUREMENT.test(word));
}

/** Why a column looks like an ID, or null. Never depends on the order of the rows. */
export function identifierSign(
  column: SourceColumn,
  isFirst: boolean,
  profile: ColumnProfile,
  distinct: number,
): IdSign | null {
  const observed = profile.numberCount + profile.wordCount;
  const unique = distinct === observed;
  const nearlyUnique = distinct >= observed * 0.9;

  const isWhole = profile.distinctNumbers.every(Number.isInteger);

  if (column.declared?.rowNames && unique && isWhole) return 'row-names';
  if (isNamedAsIdentifier(column.name) && (distinct > 20 || distinct * 2 >= observed)) {
    // ID2 and PID1 are genes, and their decimals hardly repeat either.
    const mayBeDecimal = unique && (isFirst || !/\d$/.test(column.name));
    if (isWhole || profile.wordCount > 0 || mayBeDecimal) return 'name';
  }
  if (!isWhole) return null;
  const { name, declared } = column;
  const words = nameWords(name).join('');
  if (BARE_PERSON.test(words)) {
    // Under such a name, two or three words or numbers may be a yes and a no.
    const areCoded = countWords(profile, (word) => /\d/.test(word)) === observed;
    if (areCoded || distinct > 3) return 'name';
  } else if (isNamedAsPerson(name) || PERSONAL.test(words)) return 'name';
  if (PERSON_ID.test(nameWords(declared?.label ?? '').join(' '))) return 'label';
  if (isFirst && distinct >= 10 && !profile.areCodes && areSerialCodes(profile)) {
    return 'serial-codes';
  }
  if (LOOSE_NAME.test(words) && nearlyUnique) return 'loose-name';
  if (profile.forms & Form.long) return 'too-long';
  if (!nearlyUnique || isNamedAsMeasurement(column.name)) return null;
  if (profile.wordCount === 0) return unique ? serialSign(profile, isFirst) : null;

  const codes = countWords(profile, (word) => /^(?=.*\d)\p{L}[\p{L}\d_./-]{2,}$/u.test(word));
  const areCodes = codes === observed && observed >= (isFirst ? 3 : 10);
  return areCodes ? 'own-codes' : null;
}

/** `P001`, `P002` and so on: one prefix, and numbers of one length. */
function areSerialCodes({ words: [first, ...rest], numberCount }: ColumnProfile): boolean {
  const shapeOf = (word: string) => word.replace(/\d/g, '0');
  const isCode = numberCount === 0 && /^\p{L}[\p{L}_-]*\d{3,}$/u.test(first ?? '');
  return isCode && rest.every((word) => shapeOf(word) === shapeOf(first));
}

function serialSign(profile: ColumnProfile, isFirst: boolean): IdSign | null {
  const { distinctNumbers: numbers, cells } = profile;
  const [lowest, highest] = [numbers[0], numbers[numbers.length - 1]];
  if (lowest < 0 || numbers.length < cells.length || numbers.length < 2) return null;
  if (profile.forms & Form.leadingZero && (isFirst || numbers.length >= 20)) {
    return 'leading-zeros';
  }
  const isSequence = highest - lowest + 1 === numbers.length;
  const startsAsCount = lowest <= 1 || (lowest > 100 && lowest % 100 === 1) || lowest >= 10_000;
  if (isSequence && numbers.length >= (isFirst && startsAsCount ? 10 : 150)) {
    return 'sequence';
  }
  const sameLength = lowest >= 1e6 && String(lowest).length === String(highest).length;
  return sameLength && numbers.length >= 20 ? 'long-unique' : null;
}
