export type Environment = Readonly<Record<string, string | undefined>>;

export interface Keys {
  readonly accessKey: string;
  readonly secretKey: string;
  readonly sessionToken?: string;
}

/** Keys that are not set stop only what needs them, so the lack is a value that says which variables to set. */
export type Login = Keys | { readonly lacking: string };

/** A store's own pair of variables wins. One of its pair is never completed from the other pair. */
export function loginFrom(env: Environment, storeName?: string): Login {
  const usual = 'AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY';
  const { AWS_ACCESS_KEY_ID: accessKey, AWS_SECRET_ACCESS_KEY: secretKey, AWS_SESSION_TOKEN: sessionToken } = env;
  const general = accessKey && secretKey ? { accessKey, secretKey, sessionToken } : undefined;
  if (storeName === undefined) return general ?? { lacking: usual };

  const stem = `LEGAJO_STORE_${storeName.toUpperCase().replace(/[^A-Z0-9]/g, '_')}`;
  const own = `${stem}_ACCESS_KEY and ${stem}_SECRET_KEY`;
  const [ownAccess, ownSecret] = [env[`${stem}_ACCESS_KEY`], env[`${stem}_SECRET_KEY`]];
  if (ownAccess && ownSecret) return { accessKey: ownAccess, secretKey: ownSecret };
  if (ownAccess || ownSecret) return { lacking: `both ${own}` };
  return general ?? { lacking: `${own}, or ${usual}` };
}

/** Some servers quote the key that they refuse. */
export function withoutKeys(text: string, { accessKey, secretKey, sessionToken }: Keys): string {
  return [sessionToken, secretKey, accessKey].reduce<string>(
    (rest, key) => (key ? rest.replaceAll(key, '[key]') : rest),
    text,
  );
}
