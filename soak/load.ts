import { join } from 'node:path';
import { startCampaign } from '../apps/services/fixity';
import { startIngest } from '../apps/services/ingest';
import { createMigration } from '../apps/services/migration-drafts';
import { approveMigration, runMigration } from '../apps/services/migrations';
import { startSync } from '../apps/services/replication';
import { pathFromText } from '../domain/naming/delivered-path';
import { listRuns } from '../infra/catalogue/runs';
import type { Chance } from './chance';
import { type Delivery, makeDelivery, type Recipe } from './deliveries';
import type { Site } from './site';

export interface Batch {
  readonly runId: string;
  /** Its own, so that one migration plan covers it and nothing else. */
  readonly collection: string;
  readonly deliveries: readonly Delivery[];
  hasPlan: boolean;
}

const TIFF = 'fmt/353';
const MIX: readonly Recipe[] = ['plain', 'plain', 'plain', 'converted', 'converted', 'converted', 'wrong-checksum'];

/** Gives the archive its work, and remembers what it gave. */
export class Load {
  readonly batches: Batch[] = [];

  constructor(
    private readonly site: Site,
    private readonly chance: Chance,
  ) {}

  /** Sees to it that two ingests, a campaign and a migration are all under way, and a sync if a store has fallen behind. */
  async topUp(): Promise<void> {
    const kinds = (await this.running()).map(({ kind }) => kind);
    const running = new Set(kinds);
    if (kinds.filter((kind) => kind === 'ingest').length < 2)
      await this.ingest([this.chance.among(MIX), this.chance.among(MIX)]);
    if (!running.has('migration')) await this.migrateNext();
    if (!running.has('fixity')) await startCampaign(this.site.context, {});
    if (!running.has('replication') && (await this.isAStoreBehind())) await startSync(this.site.context);
  }

  running() {
    return listRuns(this.site.context.archive.catalogue.db, { status: 'running' });
  }

  /** Every fifth batch also brings a work of the first again. */
  async ingest(recipes: readonly Recipe[]): Promise<void> {
    const collection = `batch${this.batches.length}`;
    const folder = join(this.site.folder, 'deliveries');
    const deliveries: Delivery[] = [];
    for (const [at, recipe] of recipes.entries())
      deliveries.push(await makeDelivery(folder, `${collection}-${at}-${recipe}`, recipe, this.chance));
    if (this.batches.length % 5 === 4) deliveries.push({ ...this.batches[0].deliveries[0], due: 'duplicate' });
    const sources = deliveries.map((delivery) => pathFromText(delivery.folder));
    const { id: runId } = await startIngest(this.site.context, { sources, collection });
    this.batches.push({ runId, collection, deliveries, hasPlan: false });
  }

  /** False if no batch is ready for it. */
  async migrateNext(): Promise<boolean> {
    const { context } = this.site;
    const running = new Set((await this.running()).map(({ id }) => id));
    const batch = this.batches.find(({ runId, hasPlan }) => !hasPlan && !running.has(runId));
    if (!batch) return false;
    batch.hasPlan = true;
    const { id } = await createMigration(context, {
      from: [TIFF],
      to: 'tiff',
      collection: `general/${batch.collection}`,
    });
    await approveMigration(context, id, { by: 'The depositor' });
    await runMigration(context, id);
    return true;
  }

  private async isAStoreBehind(): Promise<boolean> {
    const behind = await this.site.sql(`
      SELECT id FROM "Package" AS p
      WHERE (SELECT count(*) FROM "Copy" WHERE "packageId" = p.id AND version = p.version) < 2
        AND NOT EXISTS (SELECT FROM "Revision" WHERE "packageId" = p.id AND status = 'waiting')`);
    return behind.length > 0;
  }
}
