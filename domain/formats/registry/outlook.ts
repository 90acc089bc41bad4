import type { Medium } from '../../sip/file-use';
import { labelOf, type PreservationTarget } from '../conversion';
import { type Conditions, type Plan, type Risk, RISKS, type Rule } from '../plan/plan';

interface KnownFormat {
  readonly puid: string;
  readonly name: string;
  readonly extensions: readonly string[];
  readonly medium: Medium;
}

/** What one plan says of masters in a format. */
export interface Outlook {
  readonly action: Rule['action'] | 'outside the plan';
  readonly risk: Risk | 'unknown';
  /** The format to convert to, in words. */
  readonly to?: string;
  /** The same, where Legajo can make it. */
  readonly target?: PreservationTarget;
  /** Every rule that may apply, in order. With several, a file's compression or codecs decide among them. */
  readonly rules: readonly Rule[];
}

/**
 * A file's properties are in its METS, and not in the catalogue, so this goes by the format alone. Of several
 * rules that name the format, the one of least risk speaks for it: the others are for its poorer variants.
 */
export function outlookOf(plan: Plan, format: KnownFormat): Outlook {
  const possible = plan.rules.filter(({ when }) => mayHold(when, format));
  const catchAll = possible.find(({ when }) => !asksAboutProperties(when));
  const rules = catchAll ? possible.slice(0, possible.indexOf(catchAll) + 1) : possible;
  const [rule] = rules
    .filter((each) => namesFormat(each.when, format) || each === catchAll)
    .sort((one, other) => RISKS.indexOf(one.risk) - RISKS.indexOf(other.risk));

  if (!rule) return { action: 'outside the plan', risk: 'unknown', rules };
  const { action, risk } = rule;
  if (action === 'normalize') return { action, risk, to: labelOf(rule.to), target: rule.to, rules };
  return { action, risk, ...(action === 'manual' && { to: rule.to }), rules };
}

/** `keep`, `normalize to TIFF`. */
export function treatmentOf(rule: Rule): string {
  if (rule.action === 'normalize') return `normalize to ${labelOf(rule.to)}`;
  return rule.action === 'manual' ? `manual, to ${rule.to}` : rule.action;
}

function mayHold(when: Conditions, { puid, medium }: KnownFormat): boolean {
  const needsVideo = when.videoCodec !== undefined || when.losslessVideo !== undefined;
  const needsRecording = when.container !== undefined || when.soundCodec !== undefined;
  const needsImage = when.compression !== undefined || when.colourSpace !== undefined;
  return (
    when.role.includes('master') &&
    (when.puid?.includes(puid) ?? true) &&
    (when.medium?.some((wanted) => (wanted === 'document' ? 'text' : wanted) === medium) ?? true) &&
    (!needsVideo || medium === 'video') &&
    (!needsRecording || medium === 'video' || medium === 'audio') &&
    (!needsImage || medium === 'image')
  );
}

/** MediaInfo's name for a container is part of PRONOM's (Matroska), or else its extension (MXF). */
function namesFormat({ puid, container = [] }: Conditions, { name, extensions }: KnownFormat): boolean {
  const words = container.map((word) => word.toLowerCase());
  return puid !== undefined || words.some((word) => name.toLowerCase().includes(word) || extensions.includes(word));
}

function asksAboutProperties(when: Conditions): boolean {
  const { compression, colourSpace, container, soundCodec, videoCodec, losslessVideo } = when;
  return [compression, colourSpace, container, soundCodec, videoCodec, losslessVideo].some(
    (condition) => condition !== undefined,
  );
}
