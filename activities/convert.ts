import { rm } from 'node:fs/promises';
import { paired } from '../domain/batches';
import type { Fixity } from '../domain/digests';
import type { Conversion, Target } from '../domain/formats/conversion';
import type { Examination } from '../domain/formats/examination';
import { judged } from '../domain/ingest/conversions';
import { fixityOfFile } from '../infra/staging/fixity-of-file';
import type { Workshop } from './workshop';

export interface ConversionJob {
  readonly source: string;
  readonly size: number;
  readonly examination: Examination;
  readonly target: Target;
  readonly destination: string;
}

export type CheckedConversion =
  | { readonly conversion: Exclude<Conversion, { outcome: 'converted' }>; readonly result?: undefined }
  | {
      readonly conversion: Extract<Conversion, { outcome: 'converted' }>;
      readonly result: { fixity: Fixity; examination: Examination };
    };

/** Converts a batch, and gives each result the same checks as a delivered file. Only a result that passes is left on disc. */
export async function convertAndCheck(
  { converter, examiner }: Workshop,
  jobs: readonly ConversionJob[],
  signal: AbortSignal,
): Promise<CheckedConversion[]> {
  // All are awaited even if one throws, so that none is still writing when the step is tried again.
  const attempts = jobs.map((job) => converter.convert(job, signal));
  await Promise.allSettled(attempts);
  const conversions = paired(jobs, await Promise.all(attempts));

  const made = conversions.filter(([, { outcome }]) => outcome === 'converted').map(([job]) => job);
  const files = await Promise.all(
    made.map(async ({ destination }) => ({ path: destination, ...(await fixityOfFile(destination, signal)) })),
  );
  const results = new Map(paired(made, paired(files, await examiner.examine(files, signal))));

  const checked: CheckedConversion[] = [];
  for (const [job, attempt] of conversions) {
    const [file, examination] = results.get(job) ?? [];
    const conversion = attempt.outcome === 'converted' && examination ? judged(attempt, examination) : attempt;
    if (conversion.outcome !== 'converted') {
      await rm(job.destination, { force: true });
      checked.push({ conversion });
    } else if (file && examination) {
      checked.push({
        conversion,
        result: { fixity: { size: file.size, md5: file.md5, sha256: file.sha256 }, examination },
      });
    }
  }
  return checked;
}
