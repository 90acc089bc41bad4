import { batchesOf, paired } from '../../../domain/batches';
import { BadInput } from '../../../domain/failures';
import { extensionOf, labelOf, type Target } from '../../../domain/formats/conversion';
import { converted } from '../../../domain/ingest/events/examination';
import { takesPlaceOf } from '../../../domain/revision/arrange';
import type { ConversionChange } from '../../../domain/revision/change';
import { counted } from '../../../domain/wording';
import { convertAndCheck } from '../../convert';
import type { Job } from '../job';
import { type Made, Making, type Source } from '../making';
import type { Kind } from '.';

const BATCH = { files: 32, bytes: 2 ** 28 };

export const convert: Kind<ConversionChange> = async (job, earlier, { conversions, reason }) => {
  if (conversions.length === 0) return undefined;
  const making = await Making.resume(job, earlier);
  const done = new Set(making.results.map(({ sourceId, target }) => `${sourceId} ${target}`));
  const targets = new Map<string | undefined, Set<Target>>();
  const files = conversions.map(({ objectId }) => making.convertible(objectId));
  for (const { objectId, target } of conversions) {
    if (!done.has(`${objectId} ${target}`)) targets.set(objectId, new Set(targets.get(objectId)).add(target));
  }

  for (const batch of batchesOf(new Set(files.filter(({ objectId }) => targets.has(objectId))), BATCH)) {
    await making.withSources(batch, async (sources) => {
      const orders = sources.flatMap((source) =>
        [...(targets.get(source.file.objectId) ?? [])].map((target) => ({ source, target })),
      );
      await making.keep(await convertBatch(job, making, orders));
    });
  }
  const labels = [...new Set(conversions.map(({ target }) => labelOf(target)))].join(', ');
  const summary = `${counted(new Set(files).size, 'file')} converted to ${labels}`;
  return { summary: reason === undefined ? summary : `${summary}: ${reason}`, results: making.results };
};

/** Throws at the first that did not convert, and logs why. */
async function convertBatch(
  job: Job,
  making: Making,
  orders: readonly { source: Source; target: Target }[],
): Promise<Made[]> {
  const jobs = orders.map(({ source: { file, path, examination }, target }) => {
    const name = { id: making.newId(), extension: `.${extensionOf(target)}` };
    return {
      name,
      file,
      source: path,
      size: file.size,
      examination,
      target,
      destination: job.staging.pathOfResult(name),
    };
  });
  const made: Made[] = [];
  for (const [{ name, file, target }, { conversion, result }] of paired(
    jobs,
    await convertAndCheck(job.workshop, jobs, job.signal),
  )) {
    const { objectId: sourceId = '', use = 'master other' } = file;
    const replaces = takesPlaceOf(use, target);
    const account = converted(sourceId, target, conversion, result && name.id);
    const happening = { ...account, type: replaces ? ('migration' as const) : account.type };
    if (!result) {
      await job.log([happening]);
      throw new BadInput(
        'conversion-failed',
        `${file.path} was not converted to ${labelOf(target)}: ${conversion.reason}.`,
      );
    }
    const { significantProperties } = conversion;
    made.push({ ...name, ...result, sourceId, target, replaces, significantProperties, happening });
  }
  return made;
}
