import type { ComponentType } from 'react';
import type { Operation } from '../api/session';
import type { Phrase } from '../language/translate';
import { Account } from '../screens/account/account';
import { Alerts } from '../screens/alerts/alerts';
import { Campaigns } from '../screens/campaigns/campaigns';
import { Deposit } from '../screens/deposits/deposit';
import { Deposits } from '../screens/deposits/deposits';
import { Events } from '../screens/events/events';
import { Formats } from '../screens/formats/formats';
import { Ingest } from '../screens/ingest/ingest';
import { Migration } from '../screens/migrations/migration';
import { Migrations } from '../screens/migrations/migrations';
import { Overview } from '../screens/overview/overview';
import { Package } from '../screens/package/package';
import { Reports } from '../screens/reports/reports';
import { Run } from '../screens/runs/run';
import { Search } from '../screens/search/search';
import { Stores } from '../screens/stores/stores';
import { Users } from '../screens/users/users';

export interface Screen {
  readonly path: string;
  readonly screen: ComponentType;
  /** It is offered to those who may use this operation. */
  readonly needs: Operation;
  /** Its entry in the menu, if it has one. */
  readonly entry?: readonly [section: Phrase, label: Phrase];
}

export const SCREENS: readonly Screen[] = [
  { path: '/', screen: Overview, needs: 'status_show', entry: ['Holdings', 'Overview'] },
  { path: '/search', screen: Search, needs: 'search_find', entry: ['Holdings', 'Search'] },
  { path: '/ingest', screen: Ingest, needs: 'ingest_start', entry: ['Holdings', 'Ingest'] },
  { path: '/deposits', screen: Deposits, needs: 'deposits_list', entry: ['Holdings', 'Deposits'] },
  { path: '/alerts', screen: Alerts, needs: 'alerts_list', entry: ['Preservation', 'Alerts'] },
  { path: '/stores', screen: Stores, needs: 'stores_list', entry: ['Preservation', 'Stores'] },
  { path: '/campaigns', screen: Campaigns, needs: 'schedules_list', entry: ['Preservation', 'Campaigns'] },
  { path: '/formats', screen: Formats, needs: 'formats_list', entry: ['Preservation', 'Formats'] },
  { path: '/migrations', screen: Migrations, needs: 'migrations_list', entry: ['Preservation', 'Migrations'] },
  { path: '/events', screen: Events, needs: 'events_list', entry: ['Audit', 'Events'] },
  { path: '/reports', screen: Reports, needs: 'reports_activity', entry: ['Audit', 'Reports'] },
  { path: '/users', screen: Users, needs: 'users_list', entry: ['Access', 'Users'] },
  { path: '/account', screen: Account, needs: 'session_me', entry: ['Access', 'My account'] },
  { path: '/packages/:id', screen: Package, needs: 'packages_show' },
  { path: '/migrations/:id', screen: Migration, needs: 'migrations_show' },
  { path: '/runs/:id', screen: Run, needs: 'runs_show' },
  { path: '/deposits/:id', screen: Deposit, needs: 'deposits_show' },
];
