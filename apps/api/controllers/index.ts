import { AlertsController } from './alerts';
import { DepositorsController } from './depositors';
import { DepositsController } from './deposits';
import { EventsController } from './events';
import { ExportsController } from './exports';
import { FixityController } from './fixity';
import { FormatsController } from './formats';
import { IngestController } from './ingest';
import { MigrationsController } from './migrations';
import { PackagesController } from './packages';
import { PlacesController } from './places';
import { PlansController } from './plans';
import { ReportsController } from './reports';
import { ReviewController } from './review';
import { RevisionsController } from './revisions';
import { RunsController } from './runs';
import { SchedulesController } from './schedules';
import { SearchController } from './search';
import { SessionController } from './session';
import { StatusController } from './status';
import { StoresController } from './stores';
import { TokensController } from './tokens';
import { UploadsController } from './uploads';
import { UsersController } from './users';

export const CONTROLLERS = [
  AlertsController,
  DepositorsController,
  DepositsController,
  EventsController,
  ExportsController,
  FixityController,
  FormatsController,
  IngestController,
  MigrationsController,
  PackagesController,
  PlacesController,
  PlansController,
  ReportsController,
  ReviewController,
  RevisionsController,
  RunsController,
  SchedulesController,
  SearchController,
  SessionController,
  StatusController,
  StoresController,
  TokensController,
  UploadsController,
  UsersController,
];
