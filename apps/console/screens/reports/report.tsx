import { Button, NativeSelect, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { t } from '../../language/translate';
import { type Fields, submitted } from '../../parts/fields';
import { Panel } from '../../parts/panel';

const FORMATS = ['html', 'pdf', 'csv', 'json'] as const;

interface Props {
  readonly title: string;
  readonly about: string;
  readonly address: (fields: Fields, format?: (typeof FORMATS)[number]) => string;
  readonly children: ReactNode;
}

export function Report({ title, about, address, children }: Props): ReactNode {
  const show = (fields: Fields): unknown =>
    window.open(address(fields, fields.among('format', FORMATS)[0]), '_blank', 'noopener');
  return (
    <Panel title={title}>
      <Text size="sm" c="dimmed">
        {about}
      </Text>
      <form className="filters roomy" onSubmit={(event) => show(submitted(event))}>
        {children}
        <NativeSelect
          name="format"
          label={t('Format')}
          data={FORMATS.map((value) => ({ value, label: value.toUpperCase() }))}
        />
        <Button type="submit">{t('Open')}</Button>
      </form>
    </Panel>
  );
}
