import { UnstyledButton } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { addressOf, api, bodyOf, type Schemas } from '../../api/client';
import { t } from '../../language/translate';
import { Dialog } from '../../parts/dialog';
import { Paged } from '../../parts/paged';
import { Pager } from '../../parts/pager';
import { Panel } from '../../parts/panel';
import { Picture } from '../../parts/picture';
import { type HeldFile, nameOf } from './file-name';

const AT_ONCE = 12;

export function Pages({ id }: { readonly id: string }): ReactNode {
  async function load(cursor?: string): Promise<Schemas['FilePage']> {
    const images = (use?: HeldFile['use']): Promise<Schemas['FilePage']> =>
      bodyOf(
        api.GET('/api/v1/packages/{package}/files', {
          params: { path: { package: id }, query: { images: 'true', use, cursor, limit: AT_ONCE } },
        }),
      );
    // Where there are masters, the other images only repeat their pages.
    const masters = await images('master image');
    return masters.files.length > 0 ? masters : images();
  }
  return (
    <Paged name={['pages', id]} load={load}>
      {({ files }) =>
        files.length > 0 && (
          <Panel title={t('Pages')}>
            <Sheet id={id} files={files} />
          </Panel>
        )
      }
    </Paged>
  );
}

function Sheet({ id, files }: { readonly id: string; readonly files: readonly HeldFile[] }): ReactNode {
  const [index, setIndex] = useState(-1);
  const shown = files[index];
  const preview = ({ path }: HeldFile, size: 'thumbnail' | 'page'): string =>
    addressOf('/api/v1/packages/{package}/files/{file}/preview', {
      path: { package: id, file: path },
      query: { size },
    });
  return (
    <div className="pages">
      {files.map((file, at) => (
        <UnstyledButton key={file.path} onClick={() => setIndex(at)}>
          <Picture src={preview(file, 'thumbnail')} />
          {nameOf(file)}
        </UnstyledButton>
      ))}
      <Dialog title={shown ? nameOf(shown) : ''} opened={shown !== undefined} onClose={() => setIndex(-1)} wide>
        <div className="leaf">{shown && <Picture src={preview(shown, 'page')} alt={nameOf(shown)} />}</div>
        <Pager page={index} hasNext={index < files.length - 1} onTurn={setIndex} unnumbered />
      </Dialog>
    </div>
  );
}
