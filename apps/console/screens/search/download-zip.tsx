import { Checkbox } from '@mantine/core';
import type { ReactNode } from 'react';
import { addressOf, type ParametersOf } from '../../api/client';
import { type Phrase, t } from '../../language/translate';
import { Action } from '../../parts/action';
import type { Fields } from '../../parts/fields';

type Selection = NonNullable<ParametersOf<'/api/v1/download'>['query']>;
type Kind = NonNullable<Selection['only']>[number];

const LABELS: Record<Kind, Phrase> = {
  tiff: 'TIFF images',
  jpeg: 'JPEG images',
  pdf: 'PDF documents',
  epub: 'EPUB books',
  ocr: 'OCR text',
  audio: 'Sound',
  video: 'Video',
  masters: 'Masters',
  derivatives: 'Derivatives',
  'aip-metadata': 'Package metadata',
  'sip-metadata': 'Delivered metadata',
};

const KINDS = Object.keys(LABELS) as Kind[];

export function DownloadZip({
  label,
  selection,
}: {
  readonly label: string;
  readonly selection: Selection;
}): ReactNode {
  function download(fields: Fields): Promise<void> {
    const href = addressOf('/api/v1/download', { query: { ...selection, only: fields.among('only', KINDS) } });
    Object.assign(document.createElement('a'), { href, download: '' }).click();
    return Promise.resolve();
  }
  return (
    <Action
      label={label}
      explanation={t(
        'You get one ZIP file, verified on its way out. Tick the kinds of file that you want, or none for everything.',
      )}
      look="main"
      perform={download}
    >
      <div className="columns narrow">
        {KINDS.map((kind) => (
          <Checkbox key={kind} name="only" value={kind} label={t(LABELS[kind])} />
        ))}
      </div>
    </Action>
  );
}
