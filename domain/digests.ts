/** Named as BagIt and OpenSSL name them. */
export const ALGORITHMS = ['md5', 'sha1', 'sha224', 'sha256', 'sha384', 'sha512'] as const;

export type Algorithm = (typeof ALGORITHMS)[number];

/** Lower-case hexadecimal. */
export type Digests = Readonly<Partial<Record<Algorithm, string>>>;

/** What every file of a package is known by. The norms require MD5; SHA-256 is the one that we trust. */
export interface Fixity {
  readonly size: number;
  readonly md5: string;
  readonly sha256: string;
}
