import type { Proof } from '../../../domain/formats/conversion';
import type { ToolUse } from '../../../domain/formats/examination';
import type { TechnicalProperties } from '../../../domain/formats/properties';
import type { Limits } from '../process/time-limit';
import type { Bench } from './bench';

/** One source and one result, by their absolute paths. */
export interface Job {
  readonly source: string;
  /** Of the source. */
  readonly properties: TechnicalProperties;
  readonly result: string;
  /** An empty folder on the result's disc, which is removed when the job ends. */
  readonly scratch: string;
  /** For each run of a tool. */
  readonly limits: Limits;
}

/** How one target is made and checked. Its steps throw `ConversionFailed` or `CannotConvert`. */
export interface Recipe {
  tool(bench: Bench, limits: Limits): Promise<ToolUse>;
  /** Returns the settings that were used, with no path in them. */
  make(bench: Bench, job: Job): Promise<string>;
  /** Goes by the two files alone, whoever made the result. */
  check(bench: Bench, job: Job): Promise<Proof>;
}

/** A tool failed on this file, or the result differs from it. The message is a clause. */
export class ConversionFailed extends Error {}

/** The conversion was not tried, so nothing is held against the file. The message is a clause. */
export class CannotConvert extends Error {}

export class NotInstalled extends CannotConvert {}

export function requireSame(what: string, source: string | number, result: string | number): void {
  if (source !== result) throw new ConversionFailed(`${what} is ${source} in the source and ${result} in the result`);
}
