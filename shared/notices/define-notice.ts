import * as z from 'zod';
import type {
  ColumnSettings,
  MethodSettings,
  NewRowChoices,
  ReadingSettings,
} from '../settings/settings';
import type { StepChange } from '../settings/steps';

/** A change of settings that answers a notice. Its lists add to those that a column already has. */
export interface Remedy {
  label: string;
  steps?: StepChange[];
  columns?: ColumnSettings[];
  reading?: ReadingSettings;
  method?: Partial<MethodSettings>;
  newRows?: NewRowChoices;
}

/**
 * One parameter of a notice, and what it may tell of people. A shared report has null in place of
 * a `record`, and one that hides small counts has null in place of a `count` too.
 */
export interface Parameter<Value = unknown, Tells = 'nothing' | 'count' | 'record'> {
  schema: z.ZodType<Value>;
  tells: Tells;
}

const telling =
  <Tells extends Parameter['tells']>(tells: Tells) =>
  <Value>(schema: z.ZodType<Value>): Parameter<Value, Tells> => ({ schema, tells });

/** Names of columns and files, settings, clusters' numbers. */
export const harmless = telling('nothing');
/** A number of rows or cells, or a figure from which one follows. */
export const counting = telling('count');
/** The text of cells, or the rows in which something was found. */
export const record = telling('record');

export const NAME = harmless(z.string());
export const NAMES = harmless(z.array(z.string()));
export const NUMBER = harmless(z.number());
export const NUMBERS = harmless(z.array(z.number()));
export const FLAG = harmless(z.boolean());
/** What a check found for its remedy. Older projects did not save it. */
export const EVIDENCE = harmless(z.boolean().optional());
export const COUNT = counting(z.number());
export const CELL = record(z.string());
export const CELLS = record(z.array(z.string()));

export type Parameters = Record<string, Parameter>;
export type Given<Declared extends Parameters> = {
  [Name in keyof Declared]: z.infer<Declared[Name]['schema']>;
};
export type Disclosed<Declared extends Parameters> = {
  [Name in keyof Declared]:
    Given<Declared>[Name] | (Declared[Name]['tells'] extends 'nothing' ? never : null);
};

export interface NoticeDefinition<Declared extends Parameters = Parameters> {
  /** One named `column` says which column the notice is about. */
  params: Declared;
  /** Whole sentences, whichever parameters are withheld. */
  words(params: Disclosed<Declared>): string;
  /** The advised one first. Not asked for when a parameter is withheld. */
  remedies?(params: Given<Declared>): Remedy[];
  /** Whether the first remedy is chosen in advance. Without this, it is if it destroys nothing. */
  isCertain?(params: Given<Declared>): boolean;
  /** For a fault that puts the clusters themselves in doubt: completes "The clusters ...". */
  doubt?(params: Disclosed<Declared>): string;
}

export const defineNotice = <Declared extends Parameters>(definition: NoticeDefinition<Declared>) =>
  definition;
