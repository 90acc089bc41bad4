import { randomUUID } from 'node:crypto';
import { mkdir } from 'node:fs/promises';
import { join, parse, posix } from 'node:path';
import { convertAndCheck } from '../../activities/convert';
import type { Workshop } from '../../activities/workshop';
import { paired } from '../../domain/batches';
import { Failure, messageOf, UsageError } from '../../domain/failures';
import { extensionOf, type Target } from '../../domain/formats/conversion';
import { sampleTaken } from '../../domain/migration/events';
import type { FormatGoal, SchemaGoal } from '../../domain/migration/terms';
import { metsPathOf } from '../../domain/package/layout';
import type { Archive } from '../../infra/archive/archive';
import { recordEvents } from '../../infra/archive/events';
import { PackageCopies } from '../../infra/archive/package-copies';
import { findPackage } from '../../infra/catalogue/packages';
import { type SampleFile, sampleOf } from '../../infra/migration/files';
import { findPlan } from '../../infra/migration/plans';
import { type RecordTrial, tryOutRecords } from '../../infra/migration/record-samples';
import { describedSampleOf } from '../../infra/migration/records';
import { createConverter } from '../../infra/tools/convert/converter';
import { createExaminer } from '../../infra/tools/examiner';
import { ownQueueOf } from '../worker/queues';
import type { Context } from './context';

export interface SampleOrder {
  /** An absolute folder. The sample goes into a new one inside it. */
  readonly to: string;
  readonly size: number;
  readonly signal: AbortSignal;
}

type Trial = { readonly source: string; readonly result: string } | RecordTrial | { readonly failure: string };
type Trials = AsyncGenerator<[Pick<SampleFile, 'packageId' | 'path' | 'objectId'>, Trial]>;

interface Sampling extends SampleOrder {
  readonly planId: string;
  readonly folder: string;
}

export interface Sample {
  readonly folder: string;
  readonly files: readonly (Pick<SampleFile, 'packageId' | 'path'> & Trial)[];
}

/** Converts a few of a plan's files or records into a folder, with the checks of the real thing. No package changes. */
export async function sampleMigration(context: Context, reference: string, order: SampleOrder): Promise<Sample> {
  const { archive, person } = context;
  const { db } = archive.catalogue;
  const plan = await findPlan(db, reference);
  const { goal } = plan.terms;
  if (goal.kind === 'norm')
    throw new UsageError('nothing-to-sample', `Migration plan ${plan.id} converts no file, so it has no sample.`);

  const folder = await newFolder(order.to, `sample-${plan.id}`);
  const sampling = { ...order, planId: plan.id, folder };
  const files: Sample['files'][number][] = [];
  for await (const [file, outcome] of goal.kind === 'schema'
    ? trialsOfRecords(archive, goal, sampling)
    : trialsOfFiles(archive, goal, sampling)) {
    if ('result' in outcome) await recordEvents(db, { key: randomUUID(), person }, [sampleTaken(plan, file)]);
    files.push({ packageId: file.packageId, path: file.path, ...outcome });
  }
  return { folder, files };
}

async function* trialsOfRecords(archive: Archive, goal: SchemaGoal, { planId, size, folder }: Sampling): Trials {
  for (const described of await describedSampleOf(archive.catalogue.db, planId, goal, size)) {
    const file = { packageId: described.packageId, path: metsPathOf(posix.basename(described.path)) };
    yield [file, await tryOutRecords(described, goal, folder)];
  }
}

async function* trialsOfFiles(archive: Archive, goal: FormatGoal, { planId, size, folder, signal }: Sampling): Trials {
  const [examiner, converter] = [createExaminer(archive.settings), createConverter(archive.settings)];
  const workshop = { archive, ownQueue: ownQueueOf(archive), examiner, converter };
  try {
    for (const file of await sampleOf(archive.catalogue.db, planId, goal, size)) {
      const trial = await tryOut(workshop, file, goal.to, folder, signal).catch((thrown: unknown) => {
        if (thrown instanceof Failure) return { failure: thrown.message };
        throw thrown;
      });
      yield [file, trial];
    }
  } finally {
    await Promise.all([examiner.close(), converter.close()]);
  }
}

async function tryOut(
  workshop: Workshop,
  file: SampleFile,
  target: Target,
  folder: string,
  signal: AbortSignal,
): Promise<Trial> {
  const { archive, examiner } = workshop;
  const source = join(folder, 'before', posix.basename(file.path));
  const destination = join(folder, 'after', `${parse(source).name}.${extensionOf(target)}`);
  const copies = await PackageCopies.of(archive, await findPackage(archive.catalogue.db, file.packageId));
  if ((await copies.fetch([{ file, destination: source }], { signal })).length > 0)
    return { failure: 'no online store has a sound copy' };

  const fetched = [{ ...file, path: source }];
  const jobs = paired(fetched, await examiner.examine(fetched, signal)).map(([{ size }, examination]) => {
    return { source, size, examination, target, destination };
  });
  const [checked] = await convertAndCheck(workshop, jobs, signal);
  return checked?.result ? { source, result: destination } : { failure: checked?.conversion.reason ?? 'no result' };
}

async function newFolder(parent: string, name: string): Promise<string> {
  const folder = join(parent, name);
  try {
    await mkdir(parent, { recursive: true });
    for (const part of ['', 'before', 'after']) await mkdir(join(folder, part));
    return folder;
  } catch (thrown) {
    throw new UsageError('bad-destination', `Cannot make ${folder} (${messageOf(thrown)}). Choose another folder.`);
  }
}
