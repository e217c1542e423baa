import type { IdSign } from '../../notices/guess-notices';
import { hasWord, isCalled, nameWords } from '../cells/cell-text';
import { Form } from '../cells/parse-number';
import type { SourceColumn } from '../source-table';
import { countWords, type ColumnProfile } from './profile-column';

const PERSON =
  '(patient(en)?|pat|pt|subject|subj|participant|person|respondent|case|record|study|nhs|chart|paciente|paziente|pacijenta?)';
const THING =
  'sample|specimen|hospital|accession|encounter|visit|admission|serial|row|customer|medicalrecord';
const ID_WORD = /^(id|identifier|uuid|guid|mrn|ssn|pid|uid|eid|seqn|u?subjid|jmbg)$/;
const ID_NAME = new RegExp(`^(${PERSON}|${THING})(id|no|nr|num|number|code|codenumber|name|#)$`);
const PERSONAL =
  /^((first|last|full|sur|family|given)?name|initials|e?mail|(tele)?phone(number)?)$/;
const PERSON_ID = new RegExp(
  `(^| )(${PERSON} ?(id|identifier|no|nr|num|number|code|key|name|#)|(id|no|nr) ?${PERSON}|(hospital|unit) ?(no|number)|mrn|ssn|pid|eid|seqn|u?subjid|jmbg)( \\d)?$|^(id|full ?name)$`,
);
const BARE_PERSON = /^(patient|subject|participant|respondent)$/;
/** Names that mean an ID only if nearly every value differs. */
const LOOSE_NAME = /^(case|record|sample|specimen|row|rownames?|obs|no|nr|#|key|code|unnamed0)$/;
const MEASUREMENT =
  /^(age|years?|months?|weeks?|days?|hours?|time|weight|height|dose|score|count|income|salary|cost|price|amount|value|[xyz])$/;
const COUNT = /^(n|num|number|total|date|duration|shocks?|rate|percent|los)$/;

const isPerson = (name: string) => PERSON_ID.test(nameWords(name).join(' '));

export const isNamedAsIdentifier = (name: string): boolean =>
  hasWord(name, ID_WORD) || isCalled(name, ID_NAME) || isCalled(name, PERSONAL) || isPerson(name);

/** Such a column names patients however often it repeats, unlike a `site_id`. */
export const isNamedAsPerson = (name: string) => isPerson(name) || isCalled(name, BARE_PERSON);

export const isNamedAsMeasurement = (name: string) => hasWord(name, MEASUREMENT);
export const isNamedAsAmount = (name: string) => isNamedAsMeasurement(name) || hasWord(name, COUNT);

type Evidence = { source: SourceColumn; isFirst: boolean; profile: ColumnProfile };

/** Why a column looks like an ID, or null. Never depends on the order of the rows. */
export function identifierSign(
  { source: { name, declared }, isFirst, profile }: Evidence,
  distinct: number,
): IdSign | null {
  const observed = profile.numberCount + profile.wordCount;
  const [unique, nearlyUnique] = [distinct === observed, distinct >= observed * 0.9];
  const areAll = (pattern: RegExp) =>
    countWords(profile, (word) => pattern.test(word)) === observed;
  const isWhole = profile.distinctNumbers.every(Number.isInteger);
  if (declared?.rowNames && unique && isWhole) return 'row-names';
  // ID2 and PID1 are genes, and their decimals hardly repeat either.
  const mayBeId = isWhole || profile.wordCount > 0 || (unique && (isFirst || !/\d$/.test(name)));
  if (isNamedAsIdentifier(name) && (distinct > 20 || distinct * 2 >= observed) && mayBeId)
    return 'name';
  if (!isWhole) return null;
  // Under a bare "patient", two or three words or numbers may be a yes and a no.
  const isBare = isCalled(name, BARE_PERSON) && (distinct > 3 || unique || areAll(/\d/));
  if (isBare || isPerson(name) || isCalled(name, PERSONAL)) return 'name';
  if (isPerson(declared?.label ?? '')) return 'label';
  if (isFirst && distinct >= 10 && !profile.areCodes && areSerialCodes(profile))
    return 'serial-codes';
  if (isCalled(name, LOOSE_NAME) && nearlyUnique) return 'loose-name';
  if (profile.forms & Form.long) return 'too-long';
  if (!nearlyUnique || isNamedAsMeasurement(name)) return null;
  if (profile.wordCount === 0) return unique ? serialSign(profile, isFirst) : null;
  const areCodes = areAll(/^(?=.*\d)\p{L}[\p{L}\d_./-]{2,}$/u);
  return areCodes && observed >= (isFirst ? 3 : 10) ? 'own-codes' : null;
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
  if (profile.forms & Form.leadingZero && (isFirst || numbers.length >= 20)) return 'leading-zeros';
  const isSequence = highest - lowest + 1 === numbers.length;
  const startsAsCount = lowest <= 1 || (lowest > 100 && lowest % 100 === 1) || lowest >= 10_000;
  if (isSequence && numbers.length >= (isFirst && startsAsCount ? 10 : 150)) return 'sequence';
  const sameLength = lowest >= 1e6 && String(lowest).length === String(highest).length;
  return sameLength && numbers.length >= 20 ? 'long-unique' : null;
}
