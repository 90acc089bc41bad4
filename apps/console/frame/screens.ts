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
import { Users } from '../screens/users/users';

interface Screen {
  readonly path: string;
  readonly screen: ComponentType;
  /** It is offered to those who may use this operation. */
  readonly needs: Operation;
  /** Its entry in the menu, if it has one. */
  readonly label?: Phrase;
}

export const SCREENS: readonly Screen[] = [
  { path: '/', screen: Overview, needs: 'status_show', label: 'Overview' },
  { path: '/ingest', screen: Ingest, needs: 'ingest_start', label: 'Ingest' },
  { path: '/search', screen: Search, needs: 'search_find', label: 'Search' },
  { path: '/alerts', screen: Alerts, needs: 'alerts_list', label: 'Alerts' },
  { path: '/campaigns', screen: Campaigns, needs: 'schedules_list', label: 'Campaigns' },
  { path: '/migrations', screen: Migrations, needs: 'migrations_list', label: 'Migrations' },
  { path: '/events', screen: Events, needs: 'events_list', label: 'Events' },
  { path: '/deposits', screen: Deposits, needs: 'deposits_list', label: 'Deposits' },
  { path: '/formats', screen: Formats, needs: 'formats_list', label: 'Formats' },
  { path: '/reports', screen: Reports, needs: 'reports_activity', label: 'Reports' },
  { path: '/users', screen: Users, needs: 'users_list', label: 'Users' },
  { path: '/account', screen: Account, needs: 'session_me', label: 'My account' },
  { path: '/packages/:id', screen: Package, needs: 'packages_show' },
  { path: '/migrations/:id', screen: Migration, needs: 'migrations_show' },
  { path: '/runs/:id', screen: Run, needs: 'runs_show' },
  { path: '/deposits/:id', screen: Deposit, needs: 'deposits_show' },
];
