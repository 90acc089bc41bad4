import http from 'node:http';
import https from 'node:https';
import { setTimeout as sleep } from 'node:timers/promises';
import { Client, S3Error } from 'minio';
import { codeOf, Failure, messageOf, Outage } from '../../domain/failures';
import { DISC_FULL } from '../bytes/disc';
import { type Keys, type Login, withoutKeys } from './keys';
import type { S3Location } from './location';

export const REQUESTS_AT_ONCE = 8;
export const S3_UNREACHABLE = 's3-unreachable';

/** Short, because a workflow tries the whole step again, and shows what it is waiting for. */
export const PAUSES_MS = [100, 400, 1500];

const PASSING = ['RequestTimeout', 'IncompleteBody', 'BadDigest', 'InternalError', 'SlowDown', 'OperationAborted'];
const FULL = ['XMinioStorageFull', 'XMinioAdminBucketQuotaExceeded', 'QuotaExceeded'];
const ADVICE: Readonly<Record<string, string>> = {
  NoSuchBucket: "The bucket does not exist: check its name, or create it with the provider's tools.",
  InvalidObjectState: "The object is in an archived storage class: restore it with the provider's tools.",
  AccessDenied: 'Check the keys and their rights.',
  InvalidAccessKeyId: 'Check the keys.',
  SignatureDoesNotMatch: 'Check the keys.',
  AuthorizationHeaderMalformed: "Check the URL's region option.",
  PermanentRedirect: "Check the URL's region option.",
};

/** The server answered, and said no. */
export class S3Refusal extends Outage {
  constructor(
    /** S3's own code, such as `NoSuchKey`. */
    readonly answer: string,
    message: string,
  ) {
    super(FULL.includes(answer) ? DISC_FULL : 's3-refused', message);
  }
}

export function answerOf(thrown: unknown): string | undefined {
  return thrown instanceof S3Refusal ? thrown.answer : undefined;
}

/** Adds to minio what it lacks: time-outs, cancellation, retries of network errors, and errors that hold no key. */
export class Bucket {
  readonly name: string;

  constructor(
    readonly location: S3Location,
    private readonly login: Login,
  ) {
    this.name = location.bucket;
  }

  /** The key of a path below the location's prefix. */
  keyOf(path: string): string {
    return this.location.prefix === '' ? path : `${this.location.prefix}/${path}`;
  }

  describe(key: string): string {
    return `s3://${this.name}/${key} at ${this.location.endpoint}`;
  }

  /** `request` may run several times. Fails with an `Outage` that names the key, or with the signal's reason. */
  async call<Result>(key: string, request: (client: Client) => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    const { login } = this;
    if ('lacking' in login) throw new Outage('s3-no-keys', `No keys for ${this.describe('')}. Set ${login.lacking}.`);

    for (let attempt = 0; ; attempt++) {
      signal?.throwIfAborted();
      try {
        return await request(this.connect(login, signal));
      } catch (thrown) {
        signal?.throwIfAborted();
        // The fault of the file being sent, not of the server.
        if (thrown instanceof Failure) throw thrown;
        const answer = thrown instanceof S3Error ? (codeOf(thrown) ?? 'an answer that is not S3') : undefined;
        const reason = withoutKeys(messageOf(thrown), login);
        if (answer !== undefined && !PASSING.includes(answer)) {
          const advice = ADVICE[answer] ?? "Check the URL, and the server's log.";
          throw new S3Refusal(answer, `${this.describe(key)} was refused with ${answer} (${reason}). ${advice}`);
        }
        const pause = PAUSES_MS[attempt];
        if (pause === undefined) throw this.unreachable(key, reason);
        await sleep(pause);
      }
    }
  }

  unreachable(key: string, reason: string): Outage {
    return new Outage(
      S3_UNREACHABLE,
      `Cannot reach ${this.describe(key)} (${reason}). Check the network and the server.`,
    );
  }

  /** A client holds only settings; connections are kept by Node's shared agent. */
  private connect(keys: Keys, signal?: AbortSignal): Client {
    const { endpoint, region, timeoutSeconds } = this.location;
    const { protocol, hostname, port } = new URL(endpoint);
    const useSSL = protocol === 'https:';

    function request(
      options: http.RequestOptions,
      answered: (response: http.IncomingMessage) => void,
    ): http.ClientRequest {
      const sent = (useSSL ? https : http).request({ ...options, timeout: timeoutSeconds * 1000 }, (response) => {
        answered(response);
        // minio leaves the answer of a busy server unread, which would hold its connection.
        if (response.statusCode !== undefined && response.statusCode >= 400) setImmediate(() => response.resume());
      });
      const cancel = (): void => void sent.destroy(new Error('cancelled'));
      signal?.addEventListener('abort', cancel);
      return sent
        .once('close', () => signal?.removeEventListener('abort', cancel))
        .once('timeout', () => sent.destroy(new Error(`no answer in ${timeoutSeconds} s`)));
    }

    return new Client({
      ...keys,
      endPoint: hostname.replace(/^\[|\]$/g, ''),
      port: Number(port),
      useSSL,
      // Without a region, minio asks the server for it before every request.
      region,
      retryOptions: { disableRetry: true },
      transport: { request: request as typeof http.request },
    });
  }
}
