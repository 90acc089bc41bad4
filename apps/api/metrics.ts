import { SEVERITIES } from '../../domain/alerts/alert';
import type { Status } from '../services/status';

type Sample = readonly [value: number, labels?: Readonly<Record<string, string>>];

/** In Prometheus's text format. */
export function metricsOf({ allIsWell, holdings, stores, fixity, policies, alerts, work }: Status): string {
  const byStore = <Store extends { name: string }>(
    all: readonly Store[],
    of: (store: Store) => number | undefined,
  ): Sample[] =>
    all.flatMap((store) => {
      const value = of(store);
      return value === undefined ? [] : [[value, { store: store.name }] as const];
    });
  const inService = stores.filter(({ state }) => state !== 'retired');
  return [
    gauge('all_is_well', '1 if no critical alert is open.', [[Number(allIsWell)]]),
    gauge('packages', 'Packages held.', [[holdings.packages]]),
    gauge('files', 'Payload files of the current versions.', [[holdings.files]]),
    gauge('payload_bytes', 'Their size, counted once.', [[holdings.bytes]]),
    gauge(
      'store_online',
      '1 if the store can be used.',
      byStore(inService, ({ online }) => Number(online)),
    ),
    gauge(
      'store_packages',
      'Copies in the store.',
      byStore(inService, ({ packages }) => packages),
    ),
    gauge(
      'store_packages_behind',
      'Packages whose current version it lacks.',
      byStore(inService, ({ behind }) => behind),
    ),
    gauge(
      'store_free_bytes',
      'Room left on its disc.',
      byStore(inService, ({ room }) => room?.freeBytes),
    ),
    gauge(
      'store_checks_overdue',
      'Copies whose fixity check is overdue.',
      byStore(fixity.stores, ({ overdue }) => overdue),
    ),
    gauge(
      'store_oldest_check_timestamp_seconds',
      'The oldest last check.',
      byStore(fixity.stores, ({ oldestCheck }) => oldestCheck.getTime() / 1000),
    ),
    gauge(
      'packages_short_of_copies',
      'Packages with fewer copies or sites than their profile asks.',
      policies.map(({ profile, short }) => [short, { profile }]),
    ),
    gauge(
      'alerts_open',
      'Open alerts.',
      SEVERITIES.map((severity) => [alerts.filter((alert) => alert.severity === severity).length, { severity }]),
    ),
    gauge('runs_running', 'Runs that have not ended.', [[work.running.length]]),
    gauge('works_waiting', 'Works that wait for a person.', [
      [work.held, { state: 'held' }],
      [work.awaitingReview, { state: 'awaiting-review' }],
    ]),
  ].join('');
}

function gauge(name: string, help: string, samples: readonly Sample[]): string {
  const lines = samples.map(([value, labels = {}]) => {
    const pairs = Object.entries(labels).map(([label, text]) => `${label}=${JSON.stringify(text)}`);
    return `legajo_${name}${pairs.length === 0 ? '' : `{${pairs.join(',')}}`} ${value}\n`;
  });
  return `# HELP legajo_${name} ${help}\n# TYPE legajo_${name} gauge\n${lines.join('')}`;
}
