import { rm } from 'node:fs/promises';
import { paired } from '../../domain/batches';
import type { Fixity } from '../../domain/digests';
import { BadInput } from '../../domain/failures';
import type { Examination } from '../../domain/formats/examination';
import type { Plan } from '../../domain/formats/plan';
import type { SignificantProperty } from '../../domain/formats/properties';
import { recognitionOf } from '../../domain/ingest/appraise';
import { examined } from '../../domain/ingest/events/examination';
import { digestsCalculated, objectIdentified, takenIntoPackage } from '../../domain/ingest/events/object';
import { newObjectId } from '../../domain/package/identifiers';
import type { Happening } from '../../domain/premis/occasion';
import type { Result } from '../../domain/revision/amendment';
import { planInForce } from '../../infra/archive/plans';
import { getDepositor } from '../../infra/catalogue/depositors';
import type { VersionedFile } from '../../infra/catalogue/files';
import { dropResults, type ResultInFull, resultsOf, saveResults } from '../../infra/revision/results';
import type { Earlier } from './earlier';
import type { Job } from './job';

export interface Source {
  readonly file: VersionedFile;
  readonly path: string;
  readonly examination: Examination;
}

/** A file in the staging folder that has passed its checks. */
export interface Made extends Pick<Result, 'id' | 'sourceId' | 'target' | 'extension' | 'replaces'> {
  readonly fixity: Fixity;
  readonly examination: Examination;
  readonly significantProperties: readonly SignificantProperty[];
  readonly happening: Happening;
}

/** What the changes that make files from a package's own have in common. */
export class Making {
  private readonly objects: ReadonlyMap<string | undefined, VersionedFile>;
  private lastObject: number;

  private constructor(
    private readonly job: Job,
    private readonly earlier: Earlier,
    readonly plan: Plan,
    readonly results: Result[],
  ) {
    this.objects = new Map(earlier.files.map((file) => [file.objectId, file]));
    this.lastObject = earlier.mets.outline.length + results.length;
  }

  /** Takes up the results of an earlier try, as far as the staging folder still has them. */
  static async resume(job: Job, earlier: Earlier): Promise<Making> {
    const { db, staging, order } = job;
    const results = await resultsOf(db, order.id);
    const spoilt = new Set(await staging.spoiltAmong(results, (result) => staging.pathOfResult(result), job.signal));
    await dropResults(
      db,
      order.id,
      [...spoilt].map(({ id }) => id),
    );
    const plan = await planInForce(db, earlier.facts.profile, await getDepositor(db, earlier.record.depositorId));
    return new Making(
      job,
      earlier,
      plan,
      results.filter((result) => !spoilt.has(result)),
    );
  }

  /** Throws unless the package has this file, and no conversion has replaced it. */
  convertible(objectId: string): VersionedFile {
    const { path } = this.earlier.record;
    const file = this.objects.get(objectId);
    if (!file) throw new BadInput('unknown-object', `${path} has no file with the identifier ${objectId}.`);
    if (file.use !== 'original') return file;
    throw new BadInput(
      'already-replaced',
      `${file.path} has been replaced by a conversion. Name the file that took its place.`,
    );
  }

  newId(): string {
    return newObjectId(this.earlier.record.id, ++this.lastObject);
  }

  /** Fetches and examines the files, for as long as `use` takes. */
  async withSources(files: readonly VersionedFile[], use: (sources: Source[]) => Promise<void>): Promise<void> {
    const { staging, workshop, signal } = this.job;
    const staged = files.map((file) => ({ ...file, file, path: staging.pathOfEarlier(file) }));
    await this.earlier.fetch(files, (file) => staging.pathOfEarlier(file));
    const sources = paired(staged, await workshop.examiner.examine(staged, signal));
    await use(sources.map(([{ file, path }, examination]) => ({ file, path, examination })));
    for (const { path } of staged) await rm(path, { force: true });
  }

  async keep(made: readonly Made[]): Promise<void> {
    const inFull = made.map((each) => this.inFull(each));
    await saveResults(this.job.db, this.job.order.id, inFull);
    this.results.push(...inFull.map(({ result }) => result));
  }

  private inFull({ fixity, examination, significantProperties, happening, ...made }: Made): ResultInFull {
    const { id } = made;
    const { format, medium, preservationLevel } = recognitionOf(examination, this.plan);
    const own = [
      objectIdentified(id),
      digestsCalculated(id, fixity),
      ...examined(id, examination),
      ...takenIntoPackage(id),
    ];
    const [event, ...events] = this.job.eventsOf([happening, ...own]);
    if (!event) throw new Error(`No event made ${id}.`);
    return {
      result: { ...made, ...fixity, format, medium, event },
      findings: { examination, preservationLevel, significantProperties, events },
    };
  }
}
