import { type Algorithm, ALGORITHMS } from '../digests';

const HEX_DIGITS: Record<Algorithm, number> = { md5: 32, sha1: 40, sha224: 56, sha256: 64, sha384: 96, sha512: 128 };

/** However it is spelt: `MD5`, `SHA-256`, `sha_512`, OpenSSL's `SHA2-256`. */
export function algorithmCalled(name: string): Algorithm | undefined {
  const plain = name
    .toLowerCase()
    .replace(/^sha-?2-(?=\d{3})/, 'sha')
    .replace(/[-_ ]/g, '');
  return ALGORITHMS.find((algorithm) => algorithm === plain);
}

export function algorithmOfDigest(hex: string): Algorithm | undefined {
  return ALGORITHMS.find((algorithm) => HEX_DIGITS[algorithm] === hex.length);
}

export function labelOf(algorithm: Algorithm): string {
  return algorithm.toUpperCase().replace('SHA', 'SHA-');
}
