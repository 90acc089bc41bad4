import type { Target } from '../formats/conversion';
import { type Examination, formatOf } from '../formats/examination';
import { findingsOf } from '../formats/findings';
import { decide, derivativesWanted, type Plan, problemsOf } from '../formats/plan';
import { pathToText } from '../naming/delivered-path';
import type { Happening } from '../premis/occasion';
import { isError, type Problem } from '../problem';
import { mediumOfMimeType } from '../sip/file-use';
import type { ObjectPlacement } from '../sip/placement';
import { isInteractiveRole } from '../sip/roles';
import { isObject, type Recognition, type StagedFile, type WorkEntry } from './entries';
import { examined, quarantined } from './events/examination';

export interface Rules {
  readonly plan: Plan;
  readonly scanRequired: boolean;
  readonly now: Date;
}

export interface Appraisal {
  readonly entry: StagedFile;
  readonly problems: Problem[];
  readonly happenings: Happening[];
}

/** What each examination means for its file: its problems, its events, and the conversions that the plan asks for. */
export function appraiser(
  entries: readonly WorkEntry[],
  rules: Rules,
): (file: StagedFile, examination: Examination) => Appraisal {
  const delivered = new Set(
    entries.filter(isObject).map(({ placement }) => `${placement.sourceId} ${accessKindOf(placement)}`),
  );

  return (file, examination) => {
    const path = pathToText(file.path);
    const placement = isObject(file) ? file.placement : undefined;
    const findings = findingsOf(examination, { path, isMaster: placement?.role === 'master' }, rules);
    const quarantine = quarantined(path, placement?.id, examination.virusScan);
    const entry = { ...file, recognition: recognitionOf(examination, rules.plan) };
    // The format of a record or of litter is nobody's worry. A virus in it is.
    if (!placement)
      return {
        entry,
        problems: findings.filter((found) => isError(found) || found.code === 'not-scanned'),
        happenings: quarantine,
      };

    const happenings = [...examined(placement.id, examination), ...quarantine];
    if (isInteractiveRole(placement.role)) {
      const recognition = { ...entry.recognition, preservationLevel: 'bit-level' } as const;
      return { entry: { ...entry, recognition }, problems: findings, happenings };
    }

    const decision = decide(rules.plan, { role: placement.role, examination });
    const wanted = placement.role === 'master' ? derivativesWanted(rules.plan, examination) : [];
    // If an operator accepts a damaged file, it is kept as it came.
    const isDamaged = examination.validation.outcome === 'not well-formed';
    const targets: Target[] = [
      ...(decision.action === 'normalize' ? [decision.target] : []),
      ...wanted.filter((target) => !delivered.has(`${placement.id} ${target}`)),
    ];
    return {
      entry: { ...entry, targets: targets.length > 0 && !isDamaged ? targets : undefined },
      problems: [...findings, ...problemsOf(decision, path)],
      happenings,
    };
  };
}

/** The content is kept readable only if the plan knows the format. Otherwise the archive answers for the bits. */
export function recognitionOf(examination: Examination, plan: Plan): Recognition {
  const format = formatOf(examination.identification);
  const { characterisation } = examination;
  const measured = characterisation.outcome === 'extracted' ? characterisation.properties.medium : undefined;
  const isPlanned = decide(plan, { role: 'master', examination }).action !== 'outside the plan';
  return {
    format,
    medium: measured === 'document' ? 'text' : (measured ?? mediumOfMimeType(format?.mimeType ?? '')),
    preservationLevel: isPlanned ? 'full' : 'bit-level',
  };
}

function accessKindOf({ role, path }: ObjectPlacement): Target | undefined {
  if (role === 'thumbnail') return 'thumbnail';
  if (role !== 'derivative') return undefined;
  if (/\.jpe?g$/.test(path)) return 'jpeg';
  return path.endsWith('.mp4') ? 'mp4' : undefined;
}
