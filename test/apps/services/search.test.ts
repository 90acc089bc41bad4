import fc from 'fast-check';
import { removeLibrary, setLibrary, showLibraries } from '../../../apps/services/libraries';
import { matchingIds, search } from '../../../apps/services/search';
import { UsageError } from '../../../domain/failures';
import { newPackageId } from '../../../domain/package/identifiers';
import { readRecord } from '../../../domain/records/read-record';
import { parseQuery } from '../../../domain/search/parse';
import { MalformedQuery } from '../../../domain/search/query';
import { addDepositor } from '../../../infra/catalogue/depositors';
import { toJson } from '../../../infra/catalogue/json';
import { selectedEntries } from '../../../infra/search/shortlist';
import { contextOf } from '../../support/in-process';
import { newArchive } from '../../support/legajo';
import type { MarcField } from '../../support/marc';
import { dublinCore, fixedField, hold, marc, titlesFound } from '../../support/searchable';

type TestContext = Awaited<ReturnType<typeof contextOf>>;

function withArchive(fill: (context: TestContext) => Promise<unknown> = async () => {}) {
  const context = {} as TestContext;
  beforeAll(async () => fill(Object.assign(context, await contextOf(await newArchive()))));
  return { context, found: (query: string) => titlesFound(context, query) };
}

describe('the fields', () => {
  const MARC = {
    id: '017a 020a 022a 024a 028a 030a 035a',
    title: '130a 210a 222a 240a 247a 501a 245a 245b 246a 246b 505a 505t 533a 533t 534a 534t 730a 730t 740a 740p',
    author: '100a 111a 700a 710a 711a 720a 110a 110b 245c',
    place: '260a 260e 264a 751a 752a 752b 752c 752d',
    publisher: '260a 260b 260f 264b',
    date: '260c 260g 264c',
    subject: '080a 082a 600a 600t 610a 610b 610t 611a 630a 648a 650a 651a 655a 662a 662b 662c 662d',
    library: '852a',
    shelfmark: '852j',
    type: '655a',
    description: '500a 502a 504a 510a 520a 522a 545a 547a 561a 563a 585a 586a',
    provenance: '561a',
  };
  const DUBLIN_CORE = {
    id: 'identifier',
    title: 'title alternative',
    author: 'creator contributor',
    place: 'spatial coverage',
    language: 'language',
    publisher: 'publisher',
    date: 'date created issued',
    subject: 'subject',
    type: 'type medium',
    description: 'description abstract',
    provenance: 'provenance source',
  };
  const MODS = `<mods xmlns="http://www.loc.gov/mods/v3">
    <titleInfo><nonSort>La</nonSort><title>Regenta</title></titleInfo>
    <name><namePart>Alas</namePart><namePart>Leopoldo</namePart><role><roleTerm>papel</roleTerm></role></name>
    <typeOfResource>notated music</typeOfResource><genre>zarzuela</genre>
    <originInfo><place><placeTerm type="code" authority="marccountry">gw</placeTerm></place>
      <publisher>Cortezo</publisher><dateIssued>1884-06-02</dateIssued></originInfo>
    <language><languageTerm type="code">ger</languageTerm></language>
    <abstract>heroica</abstract><note type="ownership">legado</note>
    <subject><topic>adulterio</topic><geographic>Vetusta</geographic></subject><identifier>84-376-0494-X</identifier>
    <location><physicalLocation>Ateneo</physicalLocation><shelfLocator>R/77</shelfLocator></location></mods>`;
  const CUSTODY =
    '<datos_custodia><institucion valor="Archivo Insular"/><digitalizacion valor="2014"/></datos_custodia>';
  const sources = (table: object) => [...new Set(Object.values(table).join(' ').split(' '))];
  const id = '00102328-0000-420b-bf56-001753662125';
  const objectId = '00102328-0001-4de8-a6c2-8b641b244ed9';

  const { context, found } = withArchive(async (context) => {
    // Each source holds a word that names it.
    const tags = [...new Set(sources(MARC).map((source) => source.slice(0, 3)))];
    const fields = tags.map((tag): MarcField => [
      tag,
      `  ${[...'abcdefgjptz'].map((c) => `$${c}m${tag}${c}`).join('')}`,
    ]);
    const holdings = marc([['004', 'B'], fixedField('1111', 'ja', 'jpn'), ['852', '  $aM-BN$jCERV/118']], 'x ');
    await hold(context, 'marc', {
      records: [marc([['001', 'bimo7'], fixedField('1605', 'sp', 'spa'), ...fields]), holdings],
    });
    await hold(context, 'dc', {
      records: [dublinCore(Object.fromEntries(sources(DUBLIN_CORE).map((term) => [term, `d${term}`])))],
    });
    await hold(context, 'mods', {
      records: [readRecord('mods', Buffer.from(MODS)).descriptions?.[0].record].filter(
        (record) => record !== undefined,
      ),
    });
    await hold(context, 'files', {
      id,
      records: [dublinCore({ language: 'fr-CA', type: 'StillImage', date: '[18--?]' })],
      custody: readRecord('custody', Buffer.from(CUSTODY)).custody,
      modified: '2009-03-21T10:00:00Z',
      stores: ['replica'],
      files: [
        {
          ...{
            path: `data/objetos/masteres/Lamina_1-${objectId}.tif`,
            objectId,
            originalName: 'TIFF/Lámina #1 蘭亭序.TIFF',
          },
          ...{ puid: 'fmt/353', formatName: 'Tagged Image File Format', mimeType: 'image/tiff' },
        },
        { path: 'data/objetos/masteres/retirado.bmp', until: 1 } as { path: string },
      ],
    });
    for (const type of 'cdefgijkt') await hold(context, type, { records: [marc([['245', '00$a-']], `${type}m`)] });
  });

  it.each([
    ['marc', 'm', MARC],
    ['dc', 'd', DUBLIN_CORE],
  ])('takes each from its own sources in %s, and from no others', async (title, mark, table) => {
    const all = [...sources(table), '245z', '100b'];
    for (const [field, list] of Object.entries(table)) {
      const own = list.split(' ');
      const wanted = own.map((source) => mark + source).join(' ');
      expect([field, await found(`${field}:(${wanted}) ${mark}${own[0]}`)]).toEqual([field, [title]]);
      const others = all.filter((source) => !own.includes(source)).map((source) => mark + source);
      for (let at = 0; at < others.length; at += 45) {
        expect([field, await found(`${field}:(${others.slice(at, at + 45).join(' OR ')})`)]).toEqual([field, []]);
      }
    }
  });

  it.each([
    ['id:bimo7 date:1605 language:spa place:sp library:M-BN shelfmark:CERV/118', 'marc'],
    ['language:español language:Spanish language:castellano language:es place:España place:spain', 'marc'],
    ['type:"texto impreso" type:"printed text" título:m245a', 'marc'],
    ['title:"m245a m245b" date:1600..1610 date:1605.. date:..1605 1500..1700', 'marc'],
    ['date:1111 OR language:japonés OR place:japan OR author:papel OR file:retirado OR file:listado', ''],
    ['title:"la regenta" author:"alas leopoldo" publisher:cortezo place:vetusta place:Alemania', 'mods'],
    ['language:alemán language:deu type:zarzuela subject:adulterio description:heroica provenance:legado', 'mods'],
    ['id:84-376-0494-x id:843760494X library:ateneo shelfmark:r/77', 'mods'],
    ['date:1884-06 date:1884-06-01..1884-06-02 NOT date:1884-06-03', 'mods'],
    ['date:1850..1860', 'files'],
    ['language:francés language:fre type:graphics', 'files'],
    ['library:"archivo insular" digitized:2014 digitized:2010..2015 NOT digitized:2015..', 'files'],
    ['file:"lámina #1" file:Lamina_1.tif file:.tiff', 'files'],
    ['file:蘭亭 NOT file:亭蘭', 'files'],
    [`file:Lamina_1-${objectId}.tif ${objectId} id:${id} ${id.slice(0, 6)}*`, 'files'],
    ['format:fmt/353 format:image/tiff format:"tagged image"', 'files'],
    ['filedate:2009-03-21 filedate:2009 filedate:2009-03..2010 NOT filedate:1999 NOT filedate:2009-03-22', 'files'],
    ['type:música', 'c d mods'],
    ['type:maps type:mapa', 'e f'],
    ['type:"projected media"', 'g'],
    ['type:sonido type:sound', 'i j'],
    ['type:gráfico', 'files k'],
    ['manuscritos manuscripts', 't'],
  ])('%s finds "%s"', async (query, titles) => expect((await found(query)).join(' ')).toBe(titles));

  it('finds a library by the names that the table gives its code now', async () => {
    expect(await found('library:nacional')).toEqual([]);
    await setLibrary(context, 'm-bn', ['Biblioteca Nacional', 'National Library']);
    expect(await found('library:"biblioteca nacional" national')).toEqual(['marc']);
    await setLibrary(context, 'M-BN', ['Biblioteca Real']);
    expect(await showLibraries(context)).toEqual([{ code: 'M-BN', names: ['Biblioteca Real'] }]);
    expect(await found('library:real NOT nacional')).toEqual(['marc']);
    await removeLibrary(context, 'M-BN');
    expect(await found('library:real')).toEqual([]);
    await expect(removeLibrary(context, 'M-BN')).rejects.toThrow('There is no library "M-BN"');
    await expect(setLibrary(context, 'M-BN', [])).rejects.toThrow('one or more names');
  });
});

describe('a query', () => {
  const [QUIJOTE, NOVELAS, VIDA, HOSTILE] = [
    'Don Quijóte de la Mancha',
    'Novelas ejemplares',
    'Vida de Cervantes',
    `Tablas'); DROP TABLE "Package"; -- 100% a_b \\ :* & | ! <-> $1`,
  ];
  const book = (title: string, language: string, ...more: MarcField[]) => [
    marc([fixedField('1613', 'sp', language), ['245', `00$a${title}`], ...more]),
  ];
  const cervantes: MarcField = ['100', '1 $aCervantes Saavedra, Miguel de,'];
  const tiff = { path: 'data/objetos/masteres/a.tif', formatName: 'TIFF' };
  const { context, found } = withArchive(async (context) => {
    await addDepositor(context.archive.catalogue.db, { number: 2, name: 'Museo' });
    const note: MarcField = ['500', '  $aImita a Cervantes'];
    await hold(context, 'Segundo tomo', { records: book('Segundo tomo', 'spa', note), files: [tiff] });
    await hold(context, QUIJOTE, { records: book(QUIJOTE, 'spa', cervantes), files: [tiff] });
    await hold(context, NOVELAS, { records: book(NOVELAS, 'spa', cervantes) });
    await hold(context, VIDA, { records: book(VIDA, 'fre'), depositor: 2, folder: 'museo/vidas' });
    await hold(context, HOSTILE);
  });

  it.each([
    ['quijote', [QUIJOTE]],
    ['QUIJÓTE'.normalize('NFD'), [QUIJOTE]],
    ['author:cervantes Y NO title:novelas', [QUIJOTE]],
    ['cervantes Y NO title:novelas', [QUIJOTE, 'Segundo tomo', VIDA]],
    ['language:español', [QUIJOTE, NOVELAS, 'Segundo tomo']],
    ['quij', []],
    ['quij* "de la man*"', [QUIJOTE]],
    ['"mancha la" OR "mancha cervantes"', []],
    ['vida O novelas Y quijote', [VIDA]],
    ['(vida OR novelas) AND language:spa', [NOVELAS]],
    ['NOT cervantes', [HOSTILE]],
    ['NOT (NOT vida)', [VIDA]],
    [`"'); DROP TABLE" 100% a_b \\ & | ! <-> $1`, [HOSTILE]],
    ['quijote|novelas OR qui_ote OR quij% OR mancha&!vida', []],
    ["!vida 'cervantes'", [VIDA]],
  ])('%s', async (query, titles) => expect(await found(query)).toEqual(titles));

  it('ranks a title above an author, and an author above a note', async () => {
    const { results } = await search(context, { query: 'cervantes' });
    expect(results.map(({ title }) => title)).toEqual([VIDA, NOVELAS, QUIJOTE, 'Segundo tomo']);
    expect(results[1]).toMatchObject({ author: 'Cervantes Saavedra, Miguel de', date: '1613', type: 'text' });
  });

  it.each(['cervantes', ''])('pages through "%s" with no gap or repeat', async (query) => {
    const { results, total, next } = await search(context, { query });
    expect(next).toBeUndefined();
    const paged = [];
    let cursor;
    do {
      const page = await search(context, { query, limit: 2, cursor });
      expect(page.total).toBe(total);
      paged.push(...page.results);
      cursor = page.next;
    } while (cursor);
    expect(paged).toEqual(results);
  });

  it('counts all the matches by facet, and narrows by them', async () => {
    const { facets } = await search(context, { query: 'cervantes', limit: 1 });
    expect(facets).toMatchObject({
      collection: [
        { value: 'general/general', count: 3 },
        { value: 'museo/vidas', count: 1 },
      ],
      type: [{ value: 'text', count: 4 }],
      language: [
        { value: 'es', label: { en: 'Spanish', es: 'español' }, count: 3 },
        { value: 'fr', count: 1 },
      ],
      format: [{ value: 'TIFF', count: 2 }],
    });
    const total = async (chosen: object) => (await search(context, { query: '', facets: chosen })).total;
    expect(await total({ language: ['es', 'French'] })).toBe(4);
    expect(await total({ language: ['es'], format: ['TIFF'] })).toBe(2);
    expect(await total({ collection: ['museo', '%', "'", '\0'] })).toBe(0);
  });

  it("shows and counts nothing of another depositor's, whatever is asked", async () => {
    const criteria = { query: 'quijote OR NOT quijote', depositors: [2] };
    const { total, results, facets } = await search(context, criteria);
    expect([total, results.map(({ title }) => title)]).toEqual([1, [VIDA]]);
    expect(Object.values(facets).flatMap((counts) => counts.map(({ value }) => value))).toEqual([
      'museo/vidas',
      'text',
      'fr',
    ]);
    const ids = [];
    for await (const id of matchingIds(context, criteria)) ids.push(id);
    expect(ids).toEqual([results[0].id]);
    expect((await search(context, { query: '', depositors: [] })).total).toBe(0);
  });

  it.each([{ cursor: "1_x'" }, { limit: 0 }, { limit: 1001 }])('refuses %j', async (page) => {
    await expect(search(context, { query: '', ...page })).rejects.toThrow(UsageError);
  });

  it('is answered or refused clearly, and with its negation covers the archive once', async () => {
    const piece = fc.oneof(
      fc.constantFrom('cervantes', 'de', 'v*', 'title:', 'date:', 'filedate:', '1600..1700', ' O ', ' NO ', '(', ')'),
      fc.constantFrom(' ', ' ', ' ', '"', "'", '\\', ':', '&', '|', '!', '<->', '\0', '\uD800', '%', ';--'),
      fc.string({ unit: 'binary', maxLength: 3 }),
    );
    let answered = 0;
    const property = fc.asyncProperty(fc.array(piece, { minLength: 1, maxLength: 6 }), async (pieces) => {
      const query = `${pieces.join('')} de`;
      const answer = await search(context, { query }).catch((error) => error);
      if (answer instanceof MalformedQuery) return;
      expect(answer.total + (await search(context, { query: `NOT (${query})` })).total).toBe(5);
      answered++;
    });
    await fc.assert(property, { seed: 8, numRuns: 120 });
    expect(answered).toBeGreaterThan(40);
  });
});

describe('the index', () => {
  const { context, found } = withArchive();
  const redescribe = (id: string, terms: Record<string, string>) =>
    context.archive.catalogue.db.package.update({
      where: { id },
      data: { version: 2, title: terms.title, metadata: toJson({ descriptive: [dublinCore(terms)] }) },
    });

  it("finds an issue by its parent's record, whichever came first, and follows a new version", async () => {
    const id = newPackageId(1, 9001);
    await hold(context, 'Número 1', { folder: `general/general/obra-${id}/1901/01` });
    await hold(context, 'Vecina', { folder: `general/general/obra-${id}-2` });
    expect(await found('gaceta')).toEqual([]);
    const parent = await hold(context, 'Gaceta', { id });
    expect(await found('gaceta')).toEqual(['Gaceta', 'Número 1']);
    await hold(context, 'Número 2', { folder: `${parent.path}/1901/02` });
    expect(await found('title:gaceta "numero 2"')).toEqual(['Número 2']);

    await redescribe(id, { title: 'Boletín' });
    expect(await found('gaceta')).toEqual([]);
    expect(await found('boletin')).toEqual(['Boletín', 'Número 1', 'Número 2']);
  });

  it('holds every word of a very long record, and every name of many files', async () => {
    const abstract = `${Array.from({ length: 20_000 }, (_, at) => `de p${at}`).join(' ')} ${'ñ'.repeat(5000)}`;
    const files = Array.from({ length: 1000 }, (_, at) => ({ path: `data/objetos/masteres/hoja_${at}.tif` }));
    await hold(context, 'Larga', { records: [dublinCore({ abstract })], files });
    const phrase = Array.from({ length: 25 }, (_, at) => `de p${19_045 + at}`).join(' ');
    expect(await found(`p0 "${phrase}" "de p19999" file:hoja_0.tif file:hoja_999.tif`)).toEqual(['Larga']);
    expect(await found('p0 NOT file:hoja_999.tif')).toEqual([]);
  });

  it('judges a package whole, wherever its words are kept and however many are kept apart', async () => {
    // With the entry, with the facets, or in a later vector: after this filler, the first is full.
    const filler = Array.from({ length: 3000 }, (_, at) => `r${at}`).join(' ');
    const places = fc.subarray(['alfa', 'beta', 'gama', 'alfa beta']);
    const works = fc.sample(fc.tuple(places, places, places), { seed: 14, numRuns: 16 });
    const texts = new Map<string, string[]>();
    for (const [own, shared, late] of works.map((work, at) =>
      work.map((words, place) => (place && at % 3 !== place ? [] : words)),
    )) {
      const terms = { title: own.join(' y ') || 'nada', medium: shared.join(' y ') || 'nada' };
      const records = [
        dublinCore(terms),
        dublinCore({ abstract: `${late.length ? filler : 'nada'} ${late.join(' y ')}` }),
      ];
      texts.set((await hold(context, 'Muestra', { records })).id, [...own, ...shared, ...late]);
    }
    await found('muestra');

    type Case = [query: string, isMet: (texts: string[]) => boolean];
    const { query: cases } = fc.letrec<{ query: Case }>((tie) => ({
      query: fc.oneof(
        { maxDepth: 3 },
        fc
          .constantFrom('alfa', 'beta', 'gam*', '"alfa beta"')
          .map((term): Case => [term, (all) => all.some((text) => text.includes(term.replace(/["*]/g, '')))]),
        tie('query').map(([query, isMet]): Case => [`NOT (${query})`, (all) => !isMet(all)]),
        fc
          .tuple(tie('query'), tie('query'))
          .map(([a, b]): Case => [`(${a[0]} ${b[0]})`, (all) => a[1](all) && b[1](all)]),
        fc
          .tuple(tie('query'), tie('query'))
          .map(([a, b]): Case => [`(${a[0]} OR ${b[0]})`, (all) => a[1](all) || b[1](all)]),
      ),
    }));
    const { db } = context.archive.catalogue;
    const property = fc.asyncProperty(cases, fc.constantFrom(0, 5000), async ([query, isMet], mostStrays) => {
      const entries = await selectedEntries(db, { query: parseQuery(query) }, mostStrays);
      const rows = await db.$queryRaw<{ id: string }[]>`SELECT id FROM ${entries} ORDER BY id`;
      const wanted = [...texts].filter(([, all]) => isMet(all)).map(([id]) => id);
      expect(rows.map(({ id }) => id).filter((id) => texts.has(id))).toEqual(wanted);
    });
    await fc.assert(property, { seed: 14, numRuns: 150 });
  });

  it('finds by its title a package whose record cannot be read', async () => {
    await hold(context, 'Rota', { records: [{ mdType: 'MARC', xml: { markup: '<record><' }, supplied: true }] });
    expect(await found('rota')).toEqual(['Rota']);
  });

  it('serves searches that come together', async () => {
    await hold(context, 'Concurrida');
    expect(await Promise.all([1, 2, 3].map(() => found('concurrida')))).toEqual(Array(3).fill(['Concurrida']));
  });

  it('searches with no store online, says that file dates are lacking, and gets them later', async () => {
    const { db } = context.archive.catalogue;
    const { id } = await hold(context, 'Tardía', { modified: '2011-11-11T11:11:11Z', stores: ['primary'] });
    await db.store.updateMany({ data: { state: 'offline' } });
    expect(await found('tardia')).toEqual(['Tardía']);
    const before = await search(context, { query: 'filedate:2011' });
    await db.store.updateMany({ data: { state: 'online' } });
    const after = await search(context, { query: 'filedate:2011' });
    expect([before.total, after.total, (before.undated ?? 0) - (after.undated ?? 0)]).toEqual([0, 1, 1]);

    await redescribe(id, { title: 'Temprana' });
    expect(await found('filedate:2011 2011')).toEqual(['Temprana']);
  });
});
