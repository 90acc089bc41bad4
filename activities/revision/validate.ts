import { BadInput } from '../../domain/failures';
import { packageValidated } from '../../domain/ingest/events/package';
import { PART_ABSENT } from '../../domain/parents/check-mets';
import type { Happening } from '../../domain/premis/occasion';
import { isError, lineOf, type Problem } from '../../domain/problem';
import type { Archive } from '../../infra/archive/archive';
import type { FileRecord } from '../../infra/catalogue/files';
import { validateDraft } from '../../infra/packages/validate-draft';
import type { StagedBag } from '../../infra/staging/staged-bag';

interface StagedVersion {
  /** What a refusal calls the package. */
  readonly name: string;
  readonly version: number;
  readonly bag: StagedBag;
  /** The whole bag, with the files that stay in the stores. */
  readonly files: readonly FileRecord[];
}

const FAULTS_QUOTED = 3;

/** Gives the warnings, and the events of the validation. Any error is `BadInput` with the code `version-invalid`. */
export async function validateVersion(
  { settings: { schemas } }: Archive,
  { name, version, bag, files }: StagedVersion,
  signal: AbortSignal,
): Promise<{ problems: Problem[]; happenings: Happening[] }> {
  const verdict = await validateDraft(bag.folder, files, { schemas, signal });
  // A parent's parts are packages of their own, and are not in the staging folder.
  const problems = verdict.problems.filter(({ code }) => code !== PART_ABSENT);
  const faults = problems.filter(isError).slice(0, FAULTS_QUOTED).map(lineOf);
  if (faults.length > 0)
    throw new BadInput('version-invalid', `Version ${version} of ${name} would not be valid. ${faults.join(' ')}`);
  return { problems, happenings: packageValidated(problems, verdict.schemaCheck) };
}
