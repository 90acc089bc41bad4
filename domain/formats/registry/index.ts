import { groupBy } from '../../mets/grouping';
import { naturalOrder } from '../../naming/natural-order';
import { UNKNOWN_FORMAT } from '../../premis/format-xml';
import type { Medium } from '../../sip/file-use';
import type { PreservationTarget } from '../conversion';
import { type Risk, RISKS } from '../plan/plan';
import { type Holding, MEDIA, mediumOfHoldings, type Tally, tallyOf } from './holdings';
import type { FormatNotes } from './notes';
import { type Outlook, outlookOf } from './outlook';

/** What one plan says of a format, and how much of the format comes under that plan. */
export interface PlannedHolding extends Outlook, Tally {
  readonly plan: string;
  readonly planVersion: number;
}

/** A row of the format registry. What people have written stands in for what was worked out. */
export interface HeldFormat extends Tally, Omit<FormatNotes, 'risk'> {
  readonly puid: string;
  readonly name: string;
  readonly version?: string;
  readonly medium: Medium;
  readonly risk: Risk | 'unknown';
  /** Where plans differ, these two are of the plan that sees the most risk. */
  readonly action: Outlook['action'];
  readonly target?: PreservationTarget;
  readonly plans: readonly PlannedHolding[];
  /** The fields that people have written. */
  readonly edited: readonly string[];
}

const TOOLS: Readonly<Record<PreservationTarget, string>> = {
  tiff: 'imagecodecs',
  wav: 'ffmpeg',
  ffv1: 'ffmpeg',
  pdfa: 'Ghostscript',
};

/** A row for each PUID, which PRONOM gives to each version of a format. Sorted by medium, name and version. */
export function registryOf(holdings: readonly Holding[], notes: ReadonlyMap<string, FormatNotes>): HeldFormat[] {
  const rows = [...groupBy(holdings, ({ puid }) => puid).values()].map(rowOf);
  return rows
    .map((row): HeldFormat => {
      const written = notes.get(row.puid) ?? {};
      const related = listed(rows.map(({ name, puid }) => (name === row.name && puid !== row.puid ? puid : undefined)));
      const risk = RISKS.find((each) => each === written.risk) ?? row.risk;
      return { ...row, related, ...written, risk, edited: Object.keys(written) };
    })
    .sort(
      (one, other) =>
        MEDIA.indexOf(one.medium) - MEDIA.indexOf(other.medium) ||
        naturalOrder(`${one.name} ${one.version} ${one.puid}`, `${other.name} ${other.version} ${other.puid}`),
    );
}

function rowOf(holdings: readonly [Holding, ...Holding[]]): Omit<HeldFormat, 'edited'> {
  const [{ puid, name = 'Unknown format', version, mimeType }] = holdings;
  const medium = puid === UNKNOWN_FORMAT ? 'other' : mediumOfHoldings(holdings);
  const extensions = holdings.flatMap((each) => each.extensions);
  const format = { puid, name, extensions, medium };
  const plans = [...groupBy(holdings, ({ plan }) => plan.name).values()].map((under): PlannedHolding => {
    const [{ plan }] = under;
    return { plan: plan.name, planVersion: plan.version, ...outlookOf(plan, format), ...tallyOf(under) };
  });
  const { risk, action, target } = plans.reduce((one, other) => (gravityOf(other) > gravityOf(one) ? other : one));
  return {
    ...{ puid, name, version, medium, mimeType, ...tallyOf(holdings), risk, action, target },
    extensions: listed(extensions),
    targets: listed(plans.map(({ to }) => to)),
    tools: listed(plans.map((each) => each.target && TOOLS[each.target])),
    content: contentOf(mimeType, medium),
    plans,
  };
}

/** At equal risk, a plan that asks for something to be done comes first. */
function gravityOf({ risk, action }: Outlook): number {
  return 2 * ['unknown', ...RISKS].indexOf(risk) + Number(action !== 'keep');
}

function contentOf(mimeType = '', medium: Medium): 'text' | 'binary' | undefined {
  if (/^text\/|[/+](xml|json)$/.test(mimeType)) return 'text';
  return medium === 'audio' || medium === 'video' ? 'binary' : undefined;
}

function listed(values: readonly (string | undefined)[]): string | undefined {
  return [...new Set(values.filter((value) => value !== undefined))].sort().join(', ') || undefined;
}
