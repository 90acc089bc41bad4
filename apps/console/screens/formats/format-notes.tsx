import { Button, Group, NativeSelect, Stack, TextInput } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, type Schemas } from '../../api/client';
import { useMay } from '../../api/session';
import { choices } from '../../language/terms';
import { type Phrase, t } from '../../language/translate';
import { Facts } from '../../parts/facts';
import { type Fields, submitted } from '../../parts/fields';
import { Failure } from '../../parts/notice';

type Format = Schemas['Format'];

const NOTES = [
  ['description', 'Description'],
  ['localId', 'Local identifier'],
  ['extensions', 'Extensions'],
  ['mimeType', 'MIME type'],
  ['targets', 'Formats to convert to'],
  ['tools', 'Tools'],
  ['related', 'Related formats'],
  ['byteOrder', 'Byte order'],
  ['signatures', 'Signatures'],
  ['compression', 'Compression'],
  ['characterEncoding', 'Character encoding'],
  ['dependencies', 'Dependencies'],
  ['rights', 'Rights'],
  ['properties', 'Significant properties'],
] as const satisfies readonly (readonly [keyof Format, Phrase])[];

export function FormatNotes({ format, onSaved }: { readonly format: Format; readonly onSaved: () => void }): ReactNode {
  const before = { ...format, risk: format.edited.includes('risk') ? format.risk : '' };
  const save = useMutation({
    mutationFn(fields: Fields) {
      const changed = [...NOTES.map(([name]) => name), 'risk' as const].filter(
        (name) => fields.text(name) !== (before[name] ?? ''),
      );
      const notes = Object.fromEntries(changed.map((name) => [name, fields.text(name)]));
      return api.PATCH('/api/v1/formats/{puid}', { params: { path: { puid: format.puid } }, body: { notes } });
    },
    onSuccess: onSaved,
  });
  if (!useMay()('formats_edit'))
    return <Facts of={[['PUID', format.puid], ...NOTES.map(([name, label]) => [t(label), format[name]] as const)]} />;
  return (
    <form onSubmit={(event) => save.mutate(submitted(event))}>
      <Stack gap="sm">
        <div className="columns">
          <NativeSelect
            name="risk"
            label={t('Risk')}
            defaultValue={before.risk}
            data={[{ value: '', label: t('As the plan says') }, ...choices(['low', 'medium', 'high'])]}
          />
          {NOTES.map(([name, label]) => (
            <TextInput key={name} name={name} label={t(label)} defaultValue={format[name]} />
          ))}
        </div>
        <Failure error={save.error} />
        <Group justify="end">
          <Button type="submit" loading={save.isPending}>
            {t('Save')}
          </Button>
        </Group>
      </Stack>
    </form>
  );
}
