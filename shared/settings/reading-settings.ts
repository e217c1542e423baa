import * as z from 'zod';

export const decimalMark = z.enum(['.', ',']);

/** How to read a file. Whatever is left out is guessed. */
export const readingSchema = z.strictObject({
  encoding: z.string().optional(),
  /** One character; a space stands for any run of spaces. */
  delimiter: z.string().length(1).optional(),
  decimal: decimalMark.optional(),
  sheet: z.string().optional(),
  /** The 1-based line or sheet row that holds the names; 0 when there is none. */
  headerRow: z.int().min(0).optional(),
  /** How many rows below the header hold no data, blank ones not counted. */
  skipRows: z.int().min(0).optional(),
  /** What becomes of a sheet's hidden rows and columns. They are used unless told otherwise. */
  hidden: z.enum(['use', 'skip']).optional(),
  /** Cell texts that mean "missing" in every column. */
  missing: z.array(z.string()).optional(),
});
