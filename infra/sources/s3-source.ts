import { HEAD_BYTES } from '../../domain/delivery/entry';
import type { Algorithm } from '../../domain/digests';
import { messageOf } from '../../domain/failures';
import { type DeliveredPath, nameOf, pathFromText, pathToBytes } from '../../domain/naming/delivered-path';
import type { Problem } from '../../domain/problem';
import { mapConcurrently } from '../bytes/concurrently';
import type { Transfer } from '../bytes/transfer';
import { answerOf, Bucket, REQUESTS_AT_ONCE } from '../s3/bucket';
import { download, receive } from '../s3/download';
import { type Environment, loginFrom } from '../s3/keys';
import { listKeys } from '../s3/listing';
import { formatS3Url, parseS3Url } from '../s3/location';
import { copied, refused } from './entries';
import { type DeliveredObject, inventoryOfKeys } from './key-inventory';
import * as refusals from './refusals';
import type { Children, CopyOutcome, DeliverySource, FileToStage, Inventory } from './source';

/** Refusals that concern one object. Any other, such as a wrong key, is ours to mend and no fault of the delivery. */
const ABOUT_THE_OBJECT = ['AccessDenied', 'InvalidObjectState'];

export class S3Source implements DeliverySource {
  readonly name: DeliveredPath;
  private readonly bucket: Bucket;

  constructor(location: DeliveredPath, env: Environment) {
    const parsed = parseS3Url(location, textOf);
    this.bucket = new Bucket(parsed, loginFrom(env));
    this.name = nameOf(pathFromText(parsed.prefix === '' ? parsed.bucket : parsed.prefix));
  }

  async children(): Promise<Children> {
    const { entries, problems } = await this.survey({ oneLevel: true });
    const folders = entries.filter(({ kind, path }) => kind === 'folder' && path !== '');
    return {
      folders: folders.map(({ path }) => ({ name: path, location: this.locationOf(path) })),
      files: entries.filter((entry) => entry.kind === 'file'),
      problems,
    };
  }

  inventory(signal?: AbortSignal): Promise<Inventory> {
    return this.survey({ signal });
  }

  copyTo(
    files: readonly FileToStage[],
    algorithms: readonly Algorithm[],
    transfer: Transfer = {},
  ): Promise<CopyOutcome[]> {
    return mapConcurrently(files, REQUESTS_AT_ONCE, async (file) => {
      const outcome = await this.copy(file, algorithms, transfer);
      transfer.onProgress?.({ files: 1, bytes: 0 });
      return outcome;
    });
  }

  private async copy(
    { entry, destination }: FileToStage,
    extra: readonly Algorithm[],
    transfer: Transfer,
  ): Promise<CopyOutcome> {
    try {
      const found = await download(this.bucket, this.bucket.keyOf(textOf(entry.path)), transfer.signal);
      if (found === undefined) return refused(refusals.vanished(entry.path));
      // A listing may give milliseconds, and a download gives only seconds.
      if (found.size !== entry.size || Math.abs(found.modified.getTime() - Date.parse(entry.modified)) >= 1000) {
        found.body.destroy();
        return refused(refusals.changed(entry.path));
      }
      const algorithms = ['md5', 'sha256', ...extra] as const;
      return copied(await receive(found, { algorithms, destination, headBytes: HEAD_BYTES }, transfer));
    } catch (thrown) {
      const answer = answerOf(thrown) ?? '';
      if (answer === 'PreconditionFailed') return refused(refusals.changed(entry.path));
      if (answer === 'NoSuchKey') return refused(refusals.vanished(entry.path));
      if (ABOUT_THE_OBJECT.includes(answer)) return refused(refusals.unreadable('file', entry.path, messageOf(thrown)));
      throw thrown;
    }
  }

  private async survey(options: { oneLevel?: boolean; signal?: AbortSignal }): Promise<Inventory> {
    try {
      const inventory = await inventoryOfKeys(this.objects(options));
      if (inventory.entries.length + inventory.problems.length > 0) return inventory;
      return { entries: [], problems: [await this.whyEmpty()] };
    } catch (thrown) {
      if (answerOf(thrown) !== 'NoSuchBucket') throw thrown;
      return { entries: [], problems: [refusals.notFound(this.bucket.describe(''))] };
    }
  }

  private async *objects(options: { oneLevel?: boolean; signal?: AbortSignal }): AsyncGenerator<DeliveredObject> {
    const prefix = this.bucket.keyOf('');
    for await (const listed of listKeys(this.bucket, prefix, options)) {
      yield { size: 0, modified: new Date(0), ...listed, key: listed.key.slice(prefix.length) };
    }
  }

  private async whyEmpty(): Promise<Problem> {
    const { prefix } = this.bucket.location;
    for await (const { key } of listKeys(this.bucket, prefix, { oneLevel: true })) {
      if (key === prefix) return refusals.notAFolder(`s3://${this.bucket.name}/${prefix}`);
    }
    return refusals.notFound(this.bucket.describe(prefix));
  }

  /** A `?` in a name is escaped too, or it would start the URL's options. */
  private locationOf(folder: DeliveredPath): DeliveredPath {
    const prefix = pathFromText(this.bucket.keyOf(textOf(folder))).replaceAll('?', '%3F');
    return formatS3Url({ ...this.bucket.location, prefix }) as DeliveredPath;
  }
}

function textOf(path: string): string {
  return pathToBytes(path as DeliveredPath).toString();
}
