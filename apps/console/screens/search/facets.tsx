import { Checkbox } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Schemas } from '../../api/client';
import { count } from '../../language/figures';
import { language, type Phrase, t } from '../../language/translate';
import { Panel } from '../../parts/panel';
import { type Criteria, type Facet, FACETS } from './criteria';

interface Props {
  readonly counts: Schemas['SearchAnswer']['facets'];
  readonly criteria: Criteria;
  readonly onChange: (part: Partial<Criteria>) => void;
}

const HEADINGS: Record<Facet, Phrase> = {
  collection: 'Collection',
  type: 'Type',
  language: 'Language',
  format: 'Format',
};

export function Facets({ counts, criteria, onChange }: Props): ReactNode {
  if (FACETS.every((facet) => counts[facet].length + criteria[facet].length === 0)) return null;
  return (
    <Panel title={t('Narrow down')}>
      {FACETS.map((facet) => {
        const chosen = criteria[facet];
        const labels = new Map(
          counts[facet].map((each) => [each.value, `${each.label[language]} (${count(each.count)})`]),
        );
        // A choice that matches nothing stays in the list, or it could not be taken back.
        const values = [...new Set([...labels.keys(), ...chosen])];
        const toggle = (value: string): void =>
          onChange({ [facet]: chosen.includes(value) ? chosen.filter((each) => each !== value) : [...chosen, value] });
        return (
          values.length > 0 && (
            <fieldset key={facet} className="choices">
              <legend>{t(HEADINGS[facet])}</legend>
              {values.map((value) => (
                <Checkbox
                  key={value}
                  size="xs"
                  label={labels.get(value) ?? value}
                  checked={chosen.includes(value)}
                  onChange={() => toggle(value)}
                />
              ))}
            </fieldset>
          )
        );
      })}
    </Panel>
  );
}
