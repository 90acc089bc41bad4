import { BadInput } from '../../domain/failures';
import { CONTROL_FILES_PATH } from '../../domain/package/layout';
import { versionFactsOf } from '../../domain/package/version-facts';
import { mapsChanged, versionMade } from '../../domain/revision/events';
import type { Draft } from '../../infra/revision/drafts';
import { openEarlier } from './earlier';
import type { Job } from './job';
import { amendmentOf } from './kinds';
import { validateVersion } from './validate';
import { writeBag } from './write-bag';

/** Builds the next version in the staging folder, and validates it. No store is touched. Nothing, if nothing changes. */
export async function prepareDraft(job: Job): Promise<Draft | undefined> {
  const { staging, signal } = job;
  await staging.open();
  const earlier = await openEarlier(job);
  if (earlier.facts.layout === 'control' && job.order.change.kind !== 'events') {
    const message = `${earlier.record.path} is a control bag, which only a delivery of later batches changes.`;
    throw new BadInput('control-bag', message);
  }
  const amendment = await amendmentOf(job, earlier);
  if (!amendment) return undefined;

  const version = earlier.record.version + 1;
  const { happenings = [], results = [], summary } = amendment;
  const events = job.eventsOf([...happenings, ...mapsChanged(results.length), versionMade(version, summary)]);
  const { files, staged, moved, moves } = await writeBag(job, earlier, amendment, events);

  const controlFiles = earlier.files.filter(({ path }) => path.startsWith(`${CONTROL_FILES_PATH}/`));
  await earlier.fetch(controlFiles, ({ path }) => staging.bag.pathOf(path));
  const draft = { name: earlier.record.path, version, bag: staging.bag, files };
  const validation = await validateVersion(job.archive, draft, signal);

  const kept = new Set(files);
  return {
    facts: versionFactsOf(version, files),
    metadata: (amendment.records ?? earlier.mets).metadata,
    retired: earlier.files.filter((file) => !kept.has(file)).map(({ path }) => path),
    staged,
    moved,
    moves,
    events: [...events, ...job.eventsOf(validation.happenings)],
    problems: [...(amendment.problems ?? []), ...validation.problems],
  };
}
