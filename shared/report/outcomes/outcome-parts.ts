import { alongAxesPart } from '../continuum/along-axes-part';
import { addedValuePart } from './added-value-part';
import type { OutcomePart } from './outcome-part';
import { treatmentPart } from './treatment-part';

/** In the report's order, after the outcome's own curves and ratios. */
export const OUTCOME_PARTS: OutcomePart[] = [treatmentPart, alongAxesPart, addedValuePart];
