import { copyFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { BadInput } from '../../../domain/failures';
import { notPerformed } from '../../../domain/formats/examination';
import { splitName } from '../../../domain/naming/clean';
import { warning } from '../../../domain/problem';
import { objectionToAttachment, targetToCompareBy } from '../../../domain/revision/attachment';
import type { AttachmentChange } from '../../../domain/revision/change';
import { convertedByHand } from '../../../domain/revision/events';
import { isAbsence } from '../../../infra/bytes/disc';
import type { Job } from '../job';
import { type Made, Making, type Source } from '../making';
import type { Kind } from '.';

export const attach: Kind<AttachmentChange> = async (job, earlier, change) => {
  const making = await Making.resume(job, earlier);
  const file = making.convertible(change.objectId);
  if (making.results.length === 0) {
    await making.withSources([file], async (sources) => {
      for (const source of sources) await making.keep([await check(job, making, source, change)]);
    });
  }
  const doubts = making.results.filter(({ event }) => event.outcome === 'warning');
  return {
    summary: `${basename(file.path)} converted by hand, with ${change.tool}`,
    results: making.results,
    problems: doubts.map(({ event }) => warning('not-compared', event.note ?? '', change.file.path)),
  };
};

async function check(
  job: Job,
  making: Making,
  source: Source,
  { objectId, file, tool }: AttachmentChange,
): Promise<Made> {
  const { workshop, signal } = job;
  const { path: given, ...fixity } = file;
  const refusal = (cause: string): BadInput =>
    new BadInput('attachment-refused', `${given} was not attached: ${cause}.`);
  const name = { id: making.newId(), extension: splitName(basename(given)).extension };
  const path = job.staging.pathOfResult(name);
  if (!(await stage(job, file, path))) throw refusal('it is gone, or has changed since it was handed in');
  if (fixity.sha256 === source.file.sha256) throw refusal('it is the very file that it should replace');

  const [examination] = await workshop.examiner.examine([{ path, ...fixity }], signal);
  if (!examination) throw new Error(`${path} was not examined.`);
  const objection = objectionToAttachment(making.plan, source, examination);
  if (objection !== undefined) throw refusal(objection);

  const target = targetToCompareBy(source.examination, examination);
  const pair = { source: source.path, size: source.file.size, examination: source.examination, result: path };
  const comparison =
    typeof target === 'string'
      ? await workshop.converter.compare({ ...pair, target }, signal)
      : notPerformed(target.obstacle);
  if (comparison.outcome === 'failed') throw refusal(`it does not match its source (${comparison.reason})`);
  // That no tool can read the source is why it was converted by hand. A tool that is missing is another matter.
  if (comparison.outcome === 'not performed' && comparison.cause)
    throw refusal(`it could not be compared, since ${comparison.reason}`);

  const significantProperties = comparison.outcome === 'equal' ? comparison.significantProperties : [];
  const happening = convertedByHand({ objectId, resultId: name.id, tool }, comparison);
  return { ...name, sourceId: objectId, replaces: true, fixity, examination, significantProperties, happening };
}

/** False unless the copy is what was handed in. */
async function stage({ staging, signal }: Job, file: AttachmentChange['file'], path: string): Promise<boolean> {
  await staging.requireRoom(file.size);
  try {
    await copyFile(file.path, path);
  } catch (thrown) {
    if (!isAbsence(thrown)) throw thrown;
  }
  return (await staging.spoiltAmong([file], () => path, signal)).length === 0;
}
