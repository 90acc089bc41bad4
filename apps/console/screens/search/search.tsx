import { Button, Group, TextInput } from '@mantine/core';
import { type ReactNode, useEffect, useState } from 'react';
import { useSearchParams } from 'wouter';
import { api, bodyOf } from '../../api/client';
import { t } from '../../language/translate';
import { submitted } from '../../parts/fields';
import { Page } from '../../parts/page';
import { Paged } from '../../parts/paged';
import { addressFor, type Criteria, criteriaIn } from './criteria';
import { Facets } from './facets';
import { Results } from './results';
import './search.css';

export function Search(): ReactNode {
  const [address, setAddress] = useSearchParams();
  const criteria = criteriaIn(address);
  const [typed, setTyped] = useState(criteria.query);
  useEffect(() => setTyped(criteria.query), [criteria.query]);
  const change = (part: Partial<Criteria>): void => setAddress(addressFor({ ...criteria, ...part }));
  return (
    <Page title={t('Search')} lead={t('Words, "a phrase", prefix*, author:name, date:1850..1900, AND, OR, NOT')}>
      <form role="search" onSubmit={(event) => change({ query: submitted(event).text('query') })}>
        <Group gap="xs">
          <TextInput
            name="query"
            type="search"
            aria-label={t('Search')}
            value={typed}
            onChange={({ target }) => setTyped(target.value)}
            size="md"
            flex={1}
          />
          <Button type="submit" size="md">
            {t('Search')}
          </Button>
        </Group>
      </form>
      <Paged
        name={['search', criteria]}
        load={(cursor) => bodyOf(api.GET('/api/v1/search', { params: { query: { ...criteria, cursor, limit: 20 } } }))}
      >
        {(answer) => (
          <div className="with-aside">
            <Facets counts={answer.facets} criteria={criteria} onChange={change} />
            <Results key={address.toString()} answer={answer} criteria={criteria} />
          </div>
        )}
      </Paged>
    </Page>
  );
}
