import type { TechnicalProperties } from './properties';

/** A program as an event names it. */
export interface ToolUse {
  readonly name: string;
  readonly version: string;
  /** Its arguments or settings, and the version of its signatures. No path of the machine. */
  readonly settings?: string;
}

export interface NotPerformed {
  readonly outcome: 'not performed';
  /** A clause, with no capital or full stop of its own. */
  readonly reason: string;
  /** `installation`: the same goes for every file. `tool failure`: a tool crashed or hung on this one. */
  readonly cause?: 'installation' | 'tool failure';
}

export type VirusScan =
  | NotPerformed
  | { readonly outcome: 'clean'; readonly tool: ToolUse; readonly signatureDate?: string }
  | { readonly outcome: 'infected'; readonly tool: ToolUse; readonly signature: string };

export interface Format {
  readonly puid: string;
  readonly name: string;
  readonly version?: string;
  readonly mimeType?: string;
}

export type Identification =
  | NotPerformed
  | { readonly outcome: 'unknown'; readonly tool: ToolUse }
  | {
      readonly outcome: 'identified';
      readonly tool: ToolUse;
      /** More than one when several formats fit equally well. */
      readonly matches: readonly [Format, ...Format[]];
      readonly byExtensionOnly: boolean;
      readonly extensionMismatch: boolean;
    };

export type Validation =
  | NotPerformed
  | {
      /** `not valid` is a lesser defect: the file can still be read in full. */
      readonly outcome: 'valid' | 'not valid' | 'not well-formed';
      readonly tools: readonly ToolUse[];
      readonly messages: readonly string[];
    };

export type Characterisation =
  | NotPerformed
  | { readonly outcome: 'failed'; readonly tools: readonly ToolUse[]; readonly reason: string }
  | { readonly outcome: 'extracted'; readonly tools: readonly ToolUse[]; readonly properties: TechnicalProperties };

/** What the tools found in one file. Plain data: it is kept as JSON. */
export interface Examination {
  readonly virusScan: VirusScan;
  readonly identification: Identification;
  readonly validation: Validation;
  readonly characterisation: Characterisation;
}

export function notPerformed(reason: string, cause?: NotPerformed['cause']): NotPerformed {
  return { outcome: 'not performed', reason, ...(cause === undefined ? {} : { cause }) };
}

export function formatOf(identification: Identification): Format | undefined {
  return identification.outcome === 'identified' ? identification.matches[0] : undefined;
}
