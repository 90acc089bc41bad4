import { tagFiles } from '../../domain/bagit/write';
import { slicesOf } from '../../domain/batches';
import { controlFiles, executablesFile } from '../../domain/control-files';
import type { Digests } from '../../domain/digests';
import { discTables } from '../../domain/discs/correspondence';
import { liesBeside } from '../../domain/ingest/entries';
import { takenIntoPackage } from '../../domain/ingest/events/object';
import { packageValidated, planLabel } from '../../domain/ingest/events/package';
import { type PackagePlan, planPackage } from '../../domain/ingest/package-plan';
import { writeMets } from '../../domain/mets/write';
import { bagInfoOf, type PackageFacts } from '../../domain/package/bag-info';
import { layoutOfKind, metsPathOf } from '../../domain/package/layout';
import { planOfDelivery } from '../../infra/catalogue/deliveries';
import type { FileRecord } from '../../infra/catalogue/files';
import { VERSION } from '../../infra/installation';
import { validateFolder } from '../../infra/packages/validate';
import type { BagContents, StagedBag } from '../../infra/staging/staged-bag';
import { describePackage } from './package-description';
import { placeFiles } from './place-files';
import { giveUpStaging, hasErrors, type Step } from './step';
import type { Work } from './work';

const FILES_AT_ONCE = 5000;

/** Builds the bag in the staging folder, and validates it as anybody else would. */
export const assembleStep: Step = {
  name: 'assemble',

  async perform(work) {
    const { bag } = work;
    const knownDigests = await buildBag(work, bag);
    const { schemas } = work.workshop.archive.settings;
    const { problems, schemaCheck } = await validateFolder(bag.folder, { schemas, knownDigests, signal: work.signal });
    return { problems, happenings: packageValidated(problems, schemaCheck), delivery: { storedIn: [] } };
  },

  stopsHere: hasErrors,
};

export async function contentsOfBag(work: Work): Promise<BagContents> {
  return (await work.bag.contents()) ?? giveUpStaging(work, 'the list of the package’s files is lost.');
}

/** Gives only the digests, so that a large work's entries and plan are out of memory while it is validated. */
async function buildBag(work: Work, bag: StagedBag): Promise<Map<string, Digests>> {
  const plan = planPackage(work.delivery.name, work.package.name, await work.entries());
  await bag.clear();
  const placed = await placeFiles(work, bag, plan);
  for (const slice of slicesOf(plan.objects, FILES_AT_ONCE)) {
    await work.save({ happenings: slice.flatMap(({ outline }) => takenIntoPackage(outline.id)) });
  }

  const { facts, payload } = await writeDocumentation(work, bag, plan, placed);
  const files = [...payload];
  for (const { path, content } of tagFiles(payload, bagInfoOf(facts))) files.push(await bag.write(path, [content]));
  await bag.saveContents({ title: facts.title, plan: facts.plan, createdAt: facts.createdAt, files });
  return new Map(files.map(({ path, md5, sha256 }) => [path, { md5, sha256 }]));
}

/** The control files and the METS, which complete the payload. */
async function writeDocumentation(
  work: Work,
  bag: StagedBag,
  plan: PackagePlan,
  placed: readonly FileRecord[],
): Promise<{ facts: PackageFacts; payload: FileRecord[] }> {
  const { profile, delivery, request } = work;
  const { id, name } = work.package;
  const payload = [...placed];
  const sip = { name: delivery.name, entries: plan.controlEntries };
  const delivered = plan.controlEntries.filter(({ path }) => !liesBeside(path));
  for (const { path, lines } of [
    ...controlFiles({ ...sip, packageName: name, profile }),
    ...(layoutOfKind(request.kind) ? executablesFile(sip) : []),
    ...(request.merge ? discTables(delivery, delivered) : []),
  ]) {
    payload.push(await bag.write(path, lines));
  }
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
