import { posix } from 'node:path';
import { type Conversion, extensionOf, isPreservationTarget, labelOf, type Target } from '../formats/conversion';
import type { Examination } from '../formats/examination';
import { findingsOf } from '../formats/findings';
import { splitName } from '../naming/clean';
import { hold, type Problem, warning } from '../problem';
import type { Profile } from '../profiles/profile';
import type { ObjectPlacement } from '../sip/placement';
import { derivativesFolder } from '../sip/rename';
import { FOLDER_OF_ROLE } from '../sip/roles';
import type { Rules } from './appraise';

/** A preservation copy takes its source's place. An access copy goes with the other derivatives, on the same page. */
export function placementOfResult(
  source: ObjectPlacement,
  target: Target,
  id: string,
  profile: Profile,
): ObjectPlacement {
  const { order, groupId, sequence } = source;
  const page = { id, order, groupId, sequence, sourceId: source.id };
  const name = `${splitName(posix.basename(source.path)).stem}.${extensionOf(target)}`;
  if (isPreservationTarget(target))
    return { ...page, role: source.role, path: `${posix.dirname(source.path)}/${name}` };
  if (target === 'thumbnail') return { ...page, role: 'thumbnail', path: `${FOLDER_OF_ROLE.thumbnail}/${name}` };
  return { ...page, role: 'derivative', path: `${derivativesFolder(profile, extensionOf(target))}/${name}` };
}

/** A result is judged like any other file, and one that would not be accepted in a delivery is a failed conversion. */
export function judged(
  conversion: Conversion & { outcome: 'converted' },
  { virusScan, identification, validation }: Examination,
): Conversion {
  const failed = (reason: string): Conversion => ({ outcome: 'failed', tool: conversion.tool, reason });
  if (virusScan.outcome === 'infected') return failed(`the result carries ${virusScan.signature}`);
  if (validation.outcome === 'not well-formed')
    return failed(`the result is not well-formed (${validation.messages.join('; ')})`);
  return identification.outcome === 'unknown' ? failed('the result is in no known format') : conversion;
}

/** They go under the delivered file's path, which is the one that an operator knows. */
export function problemsOfResult(
  result: { target: Target; examination: Examination },
  source: { path: string; examination: Examination },
  rules: Rules,
): Problem[] {
  // A result may outgrow the scanner's limit. It is not held for that if its source was already accepted unscanned.
  const scanRequired = rules.scanRequired && source.examination.virusScan.outcome === 'clean';
  const findings = findingsOf(result.examination, { path: source.path, isMaster: false }, { ...rules, scanRequired });
  const subject = `The result of converting it to ${labelOf(result.target)}`;
  return findings.map((found) =>
    found.path === undefined ? found : { ...found, message: `${subject}: ${found.message}` },
  );
}

export function problemsOfConversion(conversion: Conversion, target: Target, path: string): Problem[] {
  if (conversion.outcome === 'converted') return [];
  const fact = `It was not converted to ${labelOf(target)}: ${conversion.reason}.`;
  if (conversion.outcome === 'not performed')
    return [warning('not-converted', `${fact} It is kept as delivered.`, path)];
  if (!isPreservationTarget(target)) return [warning('derivative-failed', fact, path)];
  return [hold('conversion-failed', `${fact} Mend the file, or accept the work to keep it as delivered.`, path)];
}
