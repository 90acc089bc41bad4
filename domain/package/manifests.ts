import { parseManifest } from '../bagit/manifest';

export interface ManifestDigests {
  readonly md5?: string;
  readonly sha256?: string;
}

/** What a package's two manifests, or its two tag manifests, list. Lines that cannot be read are left out. */
export function listedIn(md5: Uint8Array, sha256: Uint8Array): Map<string, ManifestDigests> {
  const listed = new Map<string, ManifestDigests>();
  for (const { path, digest } of parseManifest(md5, 'md5').entries) listed.set(path, { md5: digest });
  for (const { path, digest } of parseManifest(sha256, 'sha256').entries) {
    listed.set(path, { md5: listed.get(path)?.md5, sha256: digest });
  }
  return listed;
}
