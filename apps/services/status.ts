import { type Alert, isCritical } from '../../domain/alerts/alert';
import type { FixityAges } from '../../domain/alerts/cause';
import type { Coverage } from '../../domain/alerts/coverage';
import type { HeldFormat } from '../../domain/formats/registry';
import { channelsOf } from '../../infra/alerts/channels';
import { factsOf } from '../../infra/alerts/facts';
import { openAlerts } from '../../infra/catalogue/alerts';
import { failureOfChannel } from '../../infra/catalogue/channel-failures';
import { countWaitingWorks, endOfLastWatch, growthByMonth, type Month } from '../../infra/catalogue/standing';
import type { Context } from './context';
import { type RunSummary, summariseRuns } from './runs';
import { judgeStores, type StoreSafety } from './store-safety';

export interface ChannelState {
  readonly name: string;
  /** Of its last try. */
  readonly failure?: { readonly failedAt: Date; readonly reason: string };
}

export interface Status extends StoreSafety {
  /** No critical alert is open. */
  readonly allIsWell: boolean;
  readonly institution: string;
  /** Of the payloads of the current versions, counted once however many copies there are. */
  readonly holdings: Omit<Month, 'month'>;
  readonly growth: readonly Month[];
  /** Those that take the most room first. */
  readonly formats: readonly Pick<HeldFormat, 'puid' | 'name' | 'version' | 'medium' | 'risk' | 'files' | 'bytes'>[];
  readonly policies: readonly Coverage[];
  readonly fixity: FixityAges;
  readonly alerts: readonly Alert[];
  readonly channels: readonly ChannelState[];
  readonly lastWatch?: Date;
  readonly work: { readonly running: readonly RunSummary[]; readonly held: number; readonly awaitingReview: number };
}

/** The alerts are those of the last review. Everything else is worked out now. */
export async function statusOf(context: Context): Promise<Status> {
  const { archive } = context;
  const { db } = archive.catalogue;
  const facts = factsOf(archive);
  const [safety, growth, formats, policies, fixity, alerts] = await Promise.all([
    judgeStores(context),
    growthByMonth(db),
    facts.formats(),
    facts.coverage(),
    facts.fixity(),
    openAlerts(db),
  ]);
  const total = (of: keyof Status['holdings']): number => growth.reduce((sum, month) => sum + month[of], 0);
  return {
    allIsWell: !alerts.some(isCritical),
    institution: archive.settings.institution,
    holdings: { packages: total('packages'), files: total('files'), bytes: total('bytes') },
    growth,
    formats: formats
      .map(({ puid, name, version, medium, risk, files, bytes }) => ({
        puid,
        name,
        version,
        medium,
        risk,
        files,
        bytes,
      }))
      .sort((one, other) => other.bytes - one.bytes),
    ...{ ...safety, policies, fixity, alerts },
    channels: await channelStates(context),
    lastWatch: await endOfLastWatch(db),
    work: { running: await summariseRuns(context, { status: 'running' }), ...(await countWaitingWorks(db)) },
  };
}

export function channelStates({ archive }: Context): Promise<ChannelState[]> {
  return Promise.all(
    channelsOf(archive.settings).map(async ({ name }) => {
      const failure = await failureOfChannel(archive.catalogue.db, name);
      return { name, failure: failure && { failedAt: failure.failedAt, reason: failure.reason } };
    }),
  );
}
