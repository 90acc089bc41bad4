import { join } from 'node:path';
import { scratchFolder, writeTree } from './folders';

export const dublinCore = (title: string) =>
  `<?xml version="1.0" encoding="UTF-8"?>
<metadata xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>${title.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</dc:title></metadata>
`;

/** The folder of a work with a Dublin Core record. Its files are plain text unless given, which no slow tool looks at. */
export function delivery(name: string, files?: Record<string, string | Uint8Array>, parent = scratchFolder()) {
  return writeTree(join(parent, name), {
    'registro.xml': dublinCore(name),
    ...(files ?? {
      'masteres/uno.txt': `The first leaf of ${name}.\n`,
      'masteres/dos.txt': `The second leaf of ${name}.\n`,
    }),
  });
}
