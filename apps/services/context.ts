import type { Archive } from '../../infra/archive/archive';
import type { Engine } from './engine';

/** What every application service is given, by the command line and by the API alike. */
export interface Context {
  readonly archive: Archive;
  /** Who is asking. Events name them. */
  readonly person: string;
}

/** For a service that starts or steers runs. */
export interface EngineContext extends Context {
  readonly engine: Engine;
}
