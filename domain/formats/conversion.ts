import type { Examination, NotPerformed, ToolUse } from './examination';
import type { SignificantProperty, TechnicalProperties } from './properties';

/** Formats for keeping. A conversion to one of them must be shown to have lost nothing. */
export const PRESERVATION_TARGETS = ['tiff', 'wav', 'ffv1', 'pdfa'] as const;

/** Lossy formats for readers. */
export const ACCESS_TARGETS = ['jpeg', 'thumbnail', 'mp4'] as const;

export type PreservationTarget = (typeof PRESERVATION_TARGETS)[number];
export type AccessTarget = (typeof ACCESS_TARGETS)[number];
export type Target = PreservationTarget | AccessTarget;

/** What the comparison of a result with its source showed. */
export interface Proof {
  readonly comparedWith: readonly ToolUse[];
  readonly significantProperties: readonly SignificantProperty[];
  /** What the target format has no place for, such as `cover art`. It stays in the source alone: say so. */
  readonly leftBehind: readonly string[];
}

export type Conversion =
  | NotPerformed
  | { readonly outcome: 'failed'; readonly tool: ToolUse; readonly reason: string }
  | ({ readonly outcome: 'converted'; readonly tool: ToolUse } & Proof);

/** The verdict on a file that somebody else converted. */
export type Comparison =
  NotPerformed | { readonly outcome: 'failed'; readonly reason: string } | ({ readonly outcome: 'equal' } & Proof);

interface TargetFormat {
  readonly medium: TechnicalProperties['medium'];
  readonly extension: string;
  readonly label: string;
}

const TARGETS: Record<Target, TargetFormat> = {
  tiff: { medium: 'image', extension: 'tif', label: 'TIFF' },
  wav: { medium: 'audio', extension: 'wav', label: 'WAVE with linear PCM' },
  ffv1: { medium: 'video', extension: 'mkv', label: 'FFV1 in Matroska' },
  pdfa: { medium: 'document', extension: 'pdf', label: 'PDF/A' },
  jpeg: { medium: 'image', extension: 'jpg', label: 'JPEG' },
  thumbnail: { medium: 'image', extension: 'jpg', label: 'a JPEG thumbnail' },
  mp4: { medium: 'video', extension: 'mp4', label: 'H.264 in MP4' },
};

export function isPreservationTarget(target: Target): target is PreservationTarget {
  return PRESERVATION_TARGETS.some((candidate) => candidate === target);
}

/** The kind of file that it can be made from. */
export function mediumOf(target: Target): TechnicalProperties['medium'] {
  return TARGETS[target].medium;
}

/** Without the dot. */
export function extensionOf(target: Target): string {
  return TARGETS[target].extension;
}

/** As it reads after "converted to". */
export function labelOf(target: Target): string {
  return TARGETS[target].label;
}

/** Why no program can be trusted to read this file whole, if there is such a reason. */
export function obstacleToConverting({ validation, characterisation }: Examination): string | undefined {
  const properties = characterisation.outcome === 'extracted' ? characterisation.properties : undefined;
  if (properties?.inhibitors?.length) return 'it is encrypted or protected';
  if (validation.outcome === 'not well-formed') return 'it is not well-formed';
  if (properties?.medium === 'image' && properties.pages.some((page) => page.compression === 'old-jpeg')) {
    return 'its old-style JPEG compression decodes differently in every program';
  }
  return undefined;
}
