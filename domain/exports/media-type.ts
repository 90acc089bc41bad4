const BY_EXTENSION: Readonly<Record<string, string>> = { xml: 'application/xml', txt: 'text/plain', csv: 'text/csv' };

/** The catalogue has the type of the objects alone. The rest of a package is records and lists. */
export function mediaTypeOf({ path, mimeType }: { readonly path: string; readonly mimeType?: string }): string {
  return mimeType ?? BY_EXTENSION[/\.(xml|txt|csv)$/.exec(path)?.[1] ?? ''] ?? 'application/octet-stream';
}
