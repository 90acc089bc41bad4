import { tagFiles } from '../../domain/bagit/write';
import { paired, slicesOf } from '../../domain/batches';
import { controlFiles } from '../../domain/control-files';
import { discTables } from '../../domain/discs/correspondence';
import { liesBeside } from '../../domain/ingest/entries';
import { takenIntoPackage } from '../../domain/ingest/events/object';
import { packageValidated, planLabel } from '../../domain/ingest/events/package';
import { type PackagePlan, type PlacedFile, type PlacedObject, planPackage } from '../../domain/ingest/package-plan';
import { writeMets } from '../../domain/mets/write';
import { bagInfoOf, type PackageFacts } from '../../domain/package/bag-info';
import { layoutOfKind, metsPathOf } from '../../domain/package/layout';
import { digestFiles } from '../../infra/bytes/digest-files';
import { planOfDelivery } from '../../infra/catalogue/deliveries';
import type { FileRecord } from '../../infra/catalogue/files';
import { VERSION } from '../../infra/installation';
import { validateFolder } from '../../infra/packages/validate';
import type { BagContents, StagedBag } from '../../infra/staging/staged-bag';
import { describePackage } from './package-description';
import { giveUpStaging, hasErrors, type Step } from './step';
import type { Work } from './work';

const FILES_AT_ONCE = 5000;

/** Builds the bag in the staging folder, and validates it as anybody else would. */
export const assembleStep: Step = {
  name: 'assemble',

  async perform(work) {
    const { bag } = work;
    const plan = planPackage(work.delivery.name, work.package.name, await work.entries());
    await bag.clear();
    await placeAndReadBack(work, bag, [...plan.objects, ...plan.receivedMetadata]);
    for (const slice of slicesOf(plan.objects, FILES_AT_ONCE)) {
      await work.save({ happenings: slice.flatMap(({ outline }) => takenIntoPackage(outline.id)) });
    }

    const { facts, payload } = await writeDocumentation(work, bag, plan);
    const files = [...payload];
    for (const { path, content } of tagFiles(payload, bagInfoOf(facts))) files.push(await bag.write(path, [content]));
    await bag.saveContents({ title: facts.title, plan: facts.plan, createdAt: facts.createdAt, files });

    const knownDigests = new Map(files.map(({ path, md5, sha256 }) => [path, { md5, sha256 }]));
    const { schemas } = work.workshop.archive.settings;
    const { problems, schemaCheck } = await validateFolder(bag.folder, { schemas, knownDigests, signal: work.signal });
    return { problems, happenings: packageValidated(problems, schemaCheck), delivery: { storedIn: [] } };
  },

  stopsHere: hasErrors,
};

export async function contentsOfBag(work: Work): Promise<BagContents> {
  return (await work.bag.contents()) ?? giveUpStaging(work, 'the list of the package’s files is lost.');
}

async function placeAndReadBack(work: Work, bag: StagedBag, files: readonly PlacedFile[]): Promise<void> {
  const transfer = work.track(files.map(({ entry }) => entry));
  for (const slice of slicesOf(files, FILES_AT_ONCE)) {
    await bag.link(slice.map(({ entry, path }) => ({ from: work.staging.pathOf(entry), path })));
    const orders = slice.map(({ entry, path }) => ({
      path: bag.pathOf(path),
      size: entry.size,
      algorithms: ['sha256'] as const,
    }));
    for (const [{ entry, path }, reading] of paired(slice, await digestFiles(orders, transfer))) {
      if (reading.outcome !== 'read' || reading.digests.sha256 !== entry.sha256)
        await giveUpStaging(work, `${path} does not read back as it was written.`);
    }
  }
}

/** The control files and the METS, which complete the payload. */
async function writeDocumentation(
  work: Work,
  bag: StagedBag,
  plan: PackagePlan,
): Promise<{ facts: PackageFacts; payload: FileRecord[] }> {
  const { profile, delivery, request } = work;
  const { id, name } = work.package;
  const payload = [...plan.objects.map(recordOfObject), ...plan.receivedMetadata.map(recordOf)];
  for (const { path, lines } of controlFiles({
    name: delivery.name,
    packageName: name,
    profile,
    entries: plan.controlEntries,
  })) {
    payload.push(await bag.write(path, lines));
  }
  const delivered = plan.controlEntries.filter(({ path }) => !liesBeside(path));
  for (const { path, lines } of request.merge ? discTables(delivery, delivered) : [])
    payload.push(await bag.write(path, lines));
  const description = await describePackage(work, plan);
  payload.push(await bag.write(metsPathOf(name), writeMets(description)));

  const facts = {
    id,
    title: description.metadata.title,
    sourceOrganization: description.depositor,
    createdAt: description.createdAt,
    softwareVersion: VERSION,
    profile,
    layout: layoutOfKind(request.kind),
    plan: planLabel(await planOfDelivery(work.db, delivery.id)),
    version: 1,
    depositor: request.depositor,
    deposit: request.deposit,
  };
  return { facts, payload };
}

function recordOf({ path, entry: { size, md5, sha256 } }: PlacedFile): FileRecord {
  return { path, size, md5, sha256 };
}

function recordOfObject(object: PlacedObject): FileRecord {
  const { id, use, mimeType } = object.outline;
  const format = object.entry.recognition?.format;
  const identity = { puid: format?.puid, formatName: format?.name, formatVersion: format?.version, mimeType };
  return { ...recordOf(object), objectId: id, use, originalName: object.originalName, ...identity };
}
