import { mediumOf, obstacleToConverting, PRESERVATION_TARGETS, type PreservationTarget } from '../formats/conversion';
import { type Examination, formatOf } from '../formats/examination';
import { decide, type Plan } from '../formats/plan';
import type { FileUse } from '../mets/package-description';

/** Why a file that somebody converted by hand cannot take its source's place, whatever it holds. */
export function objectionToAttachment(
  plan: Plan,
  source: { readonly file: { readonly use?: FileUse }; readonly examination: Examination },
  result: Examination,
): string | undefined {
  if (source.file.use === 'work' || source.file.use === 'environment')
    return 'the software of an interactive work is never converted';
  const { virusScan, validation } = result;
  const format = formatOf(result.identification);
  if (virusScan.outcome === 'infected') return `it carries ${virusScan.signature}`;
  if (validation.outcome === 'not well-formed') return `it is not well-formed (${validation.messages.join('; ')})`;
  if (!format) return 'it is in no known format';

  const [from, to] = [mediumIn(source.examination), mediumIn(result)];
  if (from !== undefined && from !== to) return `its source's medium is ${from}, and it is ${format.name}`;
  if (!source.file.use?.startsWith('master ')) return undefined;
  const { action, rule } = decide(plan, { role: 'master', examination: result });
  return action === 'keep' || action === 'outside the plan'
    ? undefined
    : `the preservation plan does not keep ${format.name} as a master (${rule})`;
}

/** The target whose comparison fits the pair, or why there is none. */
export function targetToCompareBy(source: Examination, result: Examination): PreservationTarget | { obstacle: string } {
  const target = PRESERVATION_TARGETS.find((each) => mediumOf(each) === mediumIn(result));
  const obstacle = obstacleToConverting(source);
  if (obstacle !== undefined) return { obstacle };
  if (formatOf(result.identification)?.name.startsWith('Digital Negative'))
    return { obstacle: 'no tool compares the raw data of a camera' };
  return target ?? { obstacle: 'no tool compares files of its kind' };
}

function mediumIn({ characterisation }: Examination): string | undefined {
  return characterisation.outcome === 'extracted' ? characterisation.properties.medium : undefined;
}
