// Fills a catalogue with made-up packages, by SQL, for benchmarks. The same count always gives the same records.

/** Common words first: the nth is drawn about 1/n as often as the first, as in real titles. */
const WORDS = `de la y el en historia del los españa madrid obras vida tratado real nueva general memoria carta ciudad
  guerra arte libro poesías reino viaje mapa discurso san comedia diario sevilla cervantes quijote novelas`.split(
  /\s+/,
);
const VOCABULARY = 50_000;

const FUNCTIONS = `
  CREATE FUNCTION pg_temp.word() RETURNS text LANGUAGE plpgsql AS $$
  DECLARE n int := floor(power(${VOCABULARY}, random()));
  BEGIN
    RETURN coalesce(('{${WORDS.join()}}'::text[])[n], translate(left(md5(n::text), 7), '0123456789', 'ioulmnrstp'));
  END $$;
  CREATE FUNCTION pg_temp.words(n int) RETURNS text LANGUAGE plpgsql AS $$
  DECLARE words text := pg_temp.word();
  BEGIN
    FOR i IN 2..n LOOP words := words || ' ' || pg_temp.word(); END LOOP;
    RETURN words;
  END $$;
  CREATE FUNCTION pg_temp.skewed(choices text[]) RETURNS text LANGUAGE sql AS $$
    SELECT choices[1 + floor(power(random(), 5) * cardinality(choices))::int] $$;
  CREATE FUNCTION pg_temp.field(tag text, code text, value text) RETURNS text LANGUAGE sql IMMUTABLE AS $$
    SELECT '<datafield tag="' || tag || '"><subfield code="' || code || '">' || value || '</subfield></datafield>' $$`;

const PACKAGES = `
  INSERT INTO "Package" (id, path, title, "deliveredName", profile, plan, "depositorId", "fileCount", bytes,
    fingerprint, "manifestMd5", "createdAt", metadata)
  SELECT id, format('fondo%s/coleccion%s/obra-%s', n % 4, n % 40, id), title, 'obra ' || n, 'library', 'library 1', 1,
    $2::int, 1000000, md5(n::text), md5(n::text), now(), jsonb_build_object(
      'title', title,
      'descriptive', jsonb_build_array(jsonb_build_object('mdType', 'MARC', 'xml', jsonb_build_object('markup', concat(
        '<record xmlns="http://www.loc.gov/MARC21/slim"><leader>00000n', pg_temp.skewed('{a,e,k,c,t,j}'), 'm</leader>',
        '<controlfield tag="001">bib', n, '</controlfield><controlfield tag="008">',
        rpad(concat('010101s', 1500 + n * 7 % 500, '    ', pg_temp.skewed('{sp,fr,it,mx,enk}')), 35),
        pg_temp.skewed('{spa,lat,fre,cat,eng,ita}'), '</controlfield>',
        pg_temp.field('100', 'a', pg_temp.words(3)), pg_temp.field('245', 'a', title),
        pg_temp.field('260', 'b', pg_temp.words(3)), pg_temp.field('500', 'a', pg_temp.words(15)),
        pg_temp.field('650', 'a', pg_temp.words(3)), pg_temp.field('852', 'a', 'B-' || n % 30), '</record>')))),
      'custody', jsonb_build_object('mdType', 'OTHER', 'xml', jsonb_build_object('markup',
        format('<datos_custodia><digitalizacion valor="%s"/></datos_custodia>', 2005 + n % 20))))
  FROM (
    SELECT n, pg_temp.words(3 + n % 9) AS title,
      ('001' || lpad(to_hex(n), 5, '0') || '000040008000' || left(md5(n::text), 12))::uuid AS id
    FROM generate_series(1, $1::int) AS n
  ) AS made`;

const FILES = `
  INSERT INTO "File" ("packageId", path, size, md5, sha256, "originalName", puid, "formatName", "mimeType")
  SELECT id, format('data/objetos/masteres/hoja_%s-%s.%s', n, id, extension), 1, '', '',
    format('hoja %s.%s', n, extension), puid, name, mime
  FROM "Package", generate_series(1, $1::int) AS n JOIN (VALUES
    (0, 'tif', 'fmt/353', 'Tagged Image File Format', 'image/tiff'),
    (1, 'jpg', 'fmt/43', 'JPEG File Interchange Format', 'image/jpeg')
  ) AS format (turn, extension, puid, name, mime) ON turn = n % 2`;

/** `client` is a connected `pg` client, on a founded archive that has no packages. No store gets any file. */
export async function addMadeUpPackages(client, { packages, filesEach = 2 }) {
  await client.query(FUNCTIONS);
  await client.query('SELECT setseed(0.5)');
  await client.query(PACKAGES, [packages, filesEach]);
  await client.query(FILES, [filesEach]);
  await client.query('ANALYZE');
}

/** From a few matches to all of them. */
export const QUERIES = [
  ...['quijote', 'cervantes', 'historia', 'madrid', 'de', 'id:bib4242', 'nothing', 'quij*', 'hist*', 'ma*'],
  ...['"historia de"', 'title:"de la"', 'historia de españa', 'title:viaje', 'author:cervantes', 'subject:guerra'],
  ...['cervantes Y NO title:novelas', '(mapa O viaje) Y sevilla', 'NOT madrid', 'language:español', 'language:lat'],
  ...['date:1850..1900', 'type:mapas place:francia date:1700..1799', 'quijote language:spa', 'format:image/tiff', ''],
];
