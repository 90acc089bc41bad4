import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import type { AlertLimits } from '../../domain/alerts/cause';
import { codeOf, messageOf, UsageError } from '../../domain/failures';
import type { Home } from './home';
import { parseSettingsFile } from './parse-settings';
import { databaseUrl, NO_SCANNER, temporalAddress, webhookUrl, type Written } from './settings-schema';
import { DEFAULT_INSTITUTION, DEFAULT_PROFILE } from './settings-template';

/** What `legajo.yaml` and the environment say. Folders are absolute. */
export interface Settings {
  readonly institution: string;
  /** The profile of an ingest that names none. */
  readonly profile: string;
  /** A folder of XML schemas. Without it, a METS is not validated against the XSDs. */
  readonly schemas?: string;
  /** In place of the home's own staging folder. */
  readonly staging?: string;
  /** How many works of a deposit are ingested at once. */
  readonly concurrency: number;
  readonly antivirus: {
    /** Where clamd listens. */
    readonly socket?: string;
    /** Whether to look for the system's clamd when no socket is named. */
    readonly discover: boolean;
    /** Whether a work is held when a file could not be scanned. */
    readonly required: boolean;
  };
  /** Each is an absolute path, or a name to look for on the PATH. It wins over the one that Legajo would find. */
  readonly tools: {
    readonly python?: string;
    /** The folder of `postgres` and `initdb`. */
    readonly postgres?: string;
    readonly temporal?: string;
    readonly ffmpeg?: string;
    readonly ghostscript?: string;
    readonly java?: string;
    readonly maven?: string;
    /** A folder of jars. */
    readonly jhove?: string;
    /** A folder of jars. */
    readonly verapdf?: string;
  };
  readonly alerts: AlertLimits;
  /** Where alerts are mailed. */
  readonly email?: {
    /** `smtp://` or `smtps://`. */
    readonly server: string;
    readonly user?: string;
    readonly password?: string;
    readonly from: string;
    readonly to: readonly string[];
  };
  /** Where alerts are posted, and the key that signs them. */
  readonly webhook?: { readonly url: string; readonly secret?: string };
  /** The folders and S3 prefixes that users of the API may reach, with all that is below them. */
  readonly api: {
    readonly deliveries: readonly string[];
    readonly exports: readonly string[];
    readonly stores: readonly string[];
    /** Whether to believe the `X-Forwarded-` headers of the last hop. */
    readonly behindProxy: boolean;
  };
  /** A PostgreSQL server, in place of the embedded one. */
  readonly database?: { readonly url: string };
  /** A Temporal server, in place of the embedded one. */
  readonly temporal?: { readonly address: string; readonly namespace: string };
}

/** The environment wins over the file. A home without the file has the defaults. */
export function loadSettings(home: Home, env: NodeJS.ProcessEnv): Settings {
  let bytes: Buffer;
  try {
    bytes = readFileSync(home.settingsFile);
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return defaultSettings(env);
    throw new UsageError('bad-settings', `${home.settingsFile} cannot be read (${messageOf(error)}).`);
  }
  return combine(parseSettingsFile(bytes, home.settingsFile), env);
}

/** For work that needs no home. */
export function defaultSettings(env: NodeJS.ProcessEnv): Settings {
  return combine({}, env);
}

function combine(written: Written, env: NodeJS.ProcessEnv): Settings {
  const variable = (name: string): string | undefined => env[name]?.trim() || undefined;
  const checked = (name: string, rule: typeof databaseUrl): string | undefined => {
    const [fault] = rule.optional().safeParse(variable(name)).error?.issues ?? [];
    if (fault) throw new UsageError('bad-settings', `The variable ${name} is wrong. ${fault.message}`);
    return variable(name);
  };

  const schemas = variable('LEGAJO_SCHEMAS');
  const socket = variable('LEGAJO_CLAMD_SOCKET') ?? written.antivirus?.socket;
  const hasScanner = socket?.toLowerCase() !== NO_SCANNER;
  const url = checked('DATABASE_URL', databaseUrl) ?? written.database?.url;
  const address = checked('TEMPORAL_ADDRESS', temporalAddress) ?? written.temporal?.address;
  const namespace = variable('TEMPORAL_NAMESPACE') ?? written.temporal?.namespace ?? 'default';
  const { server, user, from, to } = written.email ?? {};
  const hook = checked('LEGAJO_WEBHOOK_URL', webhookUrl) ?? written.webhook?.url;
  return {
    institution: written.institution ?? DEFAULT_INSTITUTION,
    profile: written.profile ?? DEFAULT_PROFILE,
    schemas: schemas === undefined ? written.schemas : resolve(schemas),
    staging: written.staging,
    concurrency: written.concurrency ?? Math.min(8, Math.max(2, availableParallelism())),
    antivirus: {
      socket: hasScanner ? socket : undefined,
      discover: hasScanner,
      required: written.antivirus?.required ?? false,
    },
    tools: { ...written.tools, python: variable('LEGAJO_PYTHON') ?? written.tools?.python },
    alerts: { offlineDays: 30, fullPercent: 90, ...written.alerts },
    email:
      server && from && to ? { server, user, password: env.LEGAJO_SMTP_PASSWORD || undefined, from, to } : undefined,
    webhook: hook === undefined ? undefined : { url: hook, secret: env.LEGAJO_WEBHOOK_SECRET || undefined },
    api: { deliveries: [], exports: [], stores: [], behindProxy: false, ...written.api },
    database: url === undefined ? undefined : { url },
    temporal: address === undefined ? undefined : { address, namespace },
  };
}
