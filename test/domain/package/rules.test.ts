import { CONTROL_FILES } from '../../../domain/package/layout';
import { problem, problemsOf, replaced, whole, withChanges, withEdit } from './findings';
import { AGENTS, ID, marc, METS, NAME, OBJECTS, samplePackage, uuid } from './sample';

const MASTER = `data/objetos/masteres/hoja_1-${uuid(1)}.tif`;
const RECORD = 'data/metadatos_recibidos/marc/registro.mrc';
const { listing, correspondence, tree, formats } = CONTROL_FILES;

let sample;
beforeAll(async () => void (sample = await samplePackage()));

const changed = (changes, from = sample) => withChanges(from, changes);
const edited = (path, from, to) => withEdit(sample, path, from, to);

describe('a sound package', () => {
  it.each(['library', 'media-art'])('of the %s profile has no problem', async (profile) => {
    expect(await problemsOf((await samplePackage({ profile })).files)).toEqual([]);
  });

  it('may be a lone image', async () => {
    const objects = [{ ...OBJECTS[0], page: undefined, groupId: 'cara_1' }];
    expect(await problemsOf((await samplePackage({ objects })).files)).toEqual([]);
  });
});

describe('the bag and its layout', () => {
  it.each([
    ['bagit.txt', '1.0', '0.97', 'package-bag-version', 'BagIt 1.0'],
    ['tagmanifest-md5.txt', /.*bag-info.txt\n/, '', 'package-tag-unlisted', 'bag-info.txt'],
    ['bag-info.txt', /Source-Organization.*\n/, '', 'package-info-invalid', 'no Source-Organization'],
    ['bag-info.txt', /Payload-Oxum.*\n/, '', 'package-info-invalid', 'no Payload-Oxum'],
    ['bag-info.txt', /Legajo-Plan.*\n/, '', 'package-info-invalid', 'no Legajo-Plan'],
    ['bag-info.txt', 'Profile: library', 'Profile: museum', 'package-info-invalid', 'library or media-art'],
    ['bag-info.txt', 'SIPREDI_SGCB_2017', 'AEMA_4.0', 'package-info-invalid', 'must be SIPREDI_SGCB_2017'],
    ['bag-info.txt', ID, uuid(1), 'package-info-invalid', "a package's UUID"],
    ['bag-info.txt', 'Date: 2025-01-02', 'Date: 2/1/2025', 'package-info-invalid', 'a date'],
    ['bag-info.txt', '06.000Z', '06', 'package-info-invalid', 'with its zone'],
    ['bag-info.txt', 'Version: 1', 'Version: 0', 'package-info-invalid', 'from 1 up'],
    ['bag-info.txt', 'Version: 1', 'Version: 2', 'package-info-invalid', 'no Legajo-Revised'],
    ['bag-info.txt', 'Legajo-Plan', 'Legajo-Layout: album\n$&', 'package-info-invalid', 'folders of its own'],
    ['bag-info.txt', 'Depositor: 1', 'Depositor: 2', 'package-info-invalid', 'starts the UUID'],
  ])('%s with %s as "%s" is %s', async (path, from, to, code, words) => {
    const files = { ...sample.files, [path]: replaced(sample.files[path], from, to) };
    expect(await problemsOf(files)).toContainEqual(problem(code, words));
  });

  it.each(['manifest-sha256.txt', 'tagmanifest-md5.txt', METS, tree])('needs %s', async (path) => {
    const files = Object.fromEntries(Object.entries(sample.files).filter(([each]) => each !== path));
    expect(await problemsOf(files)).toContainEqual(problem('package-file-missing', path));
  });

  it.each([
    ['data/notes.txt', 'package-file-unexpected'],
    ['data/logs_datos_sip/more.txt', 'package-file-unexpected'],
    ['data/metadatos_recibidos/loose.xml', 'package-file-unexpected'],
    [`data/objetos/otros/a-${uuid(99)}.tif`, 'package-file-unexpected'],
    [`data/objetos/masteres/año-${uuid(99)}.tif`, 'package-name-unclean'],
    ['data/metadatos_recibidos/marc/Registro.mrc', 'package-name-unclean'],
    ['data/objetos/masteres/a.tif', 'package-object-identifier'],
    [`data/objetos/masteres/a-${uuid(99).replace('001', '002')}.tif`, 'package-object-identifier'],
    [`data/objetos/masteres/a-${uuid(1)}.tif`, 'package-object-identifier'],
    ['data/metadatos_recibidos/marc/otro.mrc', 'stored-file-unaccounted'],
  ])('a further file %s is %s', async (path, code) => {
    expect(await problemsOf(changed({ [path]: 'x' }))).toContainEqual(problem(code, path));
  });

  it('has no empty folder', async () => {
    const problems = await problemsOf(sample.files, { emptyFolders: ['data/objetos/raws'] });
    expect(problems).toEqual([problem('package-empty-folder', 'data/objetos/raws')]);
  });

  it('has a folder named as its METS is', async () => {
    expect(await problemsOf(sample.files, { name: 'copy' })).toEqual([problem('package-folder-name', `not ${NAME}`)]);
  });

  it('counts the problems of one kind past the first fifty', async () => {
    const strays = Object.fromEntries(Array.from({ length: 60 }, (_, at) => [`data/${at}.txt`, 'x']));
    const problems = await problemsOf(changed(strays));
    expect(problems).toHaveLength(51);
    expect(problems.at(-1)).toEqual(problem('package-file-unexpected', 'And 10 more problems'));
  });
});

describe('the control files', () => {
  it.each([
    [listing, /\r\n/g, '\n', 'control-file-form', 'CRLF'],
    [formats, 'Codificación', 'Encoding', 'control-file-form', 'does not start'],
    [tree, /# Estructura.*/, '#', 'control-file-form', 'second line'],
    [listing, /Herbario\/todo.pdf.*\r\n/, '', 'control-file-malformed', 'todo.pdf" is not in'],
    [listing, 'Herbario/todo.pdf', 'Herbario/../todo.pdf', 'unsafe-path', 'leaves its folder'],
    [listing, 'registro.mrc,fichero,4', 'registro.mrc,fichero,5', 'delivered-size-differs', 'delivered with 5'],
    [listing, ',NO PRESERVADO. ELIMINADO del SIP.', '', 'control-file-malformed', 'where "Thumbs.db" is stored'],
    [correspondence, 'normativa_PIA', 'normativa_AIP', 'control-norm-wrong', 'normativa_PIA,SIPREDI_SGCB_2017'],
    [correspondence, /Herbario\/jpg\/baja,.*\r\n/, '', 'control-pair-wrong', 'no row for the folder Herbario/jpg/baja'],
    [correspondence, 'objetos/originales\r', 'objetos/raws\r', 'control-pair-wrong', 'objetos/raws, which is not so'],
    [correspondence, `mrc,${NAME}`, 'mrc,other', 'control-pair-wrong', 'other/data'],
    [correspondence, RECORD, MASTER, 'delivered-file-lost', 'and so is another'],
    [tree, /(todo.pdf )\w+/, `$1${'0'.repeat(32)}`, 'control-tree-wrong', 'todo.pdf 0000'],
    [tree, /.*Thumbs.db.*\r\n/, '', 'control-tree-wrong', 'Thumbs.db'],
    [formats, /Herbario\/todo.pdf.*\r\n/, '', 'control-format-wrong', 'no row for Herbario/todo.pdf'],
    [formats, 'todo.pdf', 'nada.pdf', 'control-format-wrong', 'was not delivered'],
    [formats, ',PRONOM,fmt/18', '', 'control-format-wrong', 'and a PUID'],
  ])('%s with %s as "%s" is %s', async (path, from, to, code, words) => {
    expect(await problemsOf(edited(path, from, to))).toContainEqual(problem(code, words));
  });

  it('are in UTF-8', async () => {
    const files = changed({ [listing]: Buffer.from(sample.payload[listing], 'latin1') });
    expect(await problemsOf(files)).toContainEqual(problem('control-file-malformed', 'not UTF-8'));
  });

  it.each([RECORD, MASTER, 'data/metadatos_recibidos/csv/metadata.csv'])('miss %s when it is gone', async (path) => {
    expect(await problemsOf(changed({ [path]: undefined }))).toContainEqual(problem('delivered-file-lost', path));
  });
});

describe('the METS', () => {
  const inFile = (pattern, number = 1) => new RegExp(`(?<=ID="object-${uuid(number)}".*)${pattern.source}`);
  const eventOfType = (type) => new RegExp(`<mets:digiprovMD ID="event\\d+-.*>${type}<.*`);
  const line = (start) => new RegExp(`${start}.*\n`);
  const [FILE, ITEM] = [line(`<mets:file ID="_${uuid(1)}`), line(`<mets:div ID="item-${uuid(1)}`)];
  const AGENT = line(`<mets:digiprovMD ID="agent-${AGENTS[0].id}`);
  const END = '</mets:mets>';

  it.each([
    ['mets-malformed', 'unclosed tag', END, ''],
    ['mets-malformed', 'unbound namespace prefix', 'mets:name>', 'x:name>'],
    ['mets-malformed', 'not UTF-8', 'encoding="UTF-8"', 'encoding="ISO-8859-1"'],
    ['mets-malformed', 'document type', '?>', '?><!DOCTYPE mets [<!ENTITY a "b">]>'],
    ['mets-malformed', 'levels deep', END, '<mets:div>'.repeat(300)],
    ['mets-root', 'is not the mets element', /mets:mets\b/g, 'mets:other'],
    ['mets-root', 'the attribute OBJID', '<mets:mets ', '<mets:mets OBJID="1" '],
    ['mets-root', 'does not declare just', '<mets:mets ', '<mets:mets xmlns:mix="http://www.loc.gov/mix/v20" '],
    ['mets-root', 'does not name the schema', 'version111/', ''],
    [
      'mets-prefix',
      'without the prefix mets',
      /<mets:name>Done<\/mets:/,
      '<name xmlns="http://www.loc.gov/METS/">Done</',
    ],
    [
      'mets-prefix',
      'without the prefix premis',
      /<premis:size>(\d+)<\/premis:/,
      '<size xmlns="http://www.loc.gov/premis/v3">$1</',
    ],
    ['mets-prefix', 'a namespace on a dmdSec', '<mets:dmdSec ', '$&xmlns:marc="http://www.loc.gov/MARC21/slim" '],
    [
      'mets-prefix',
      'a namespace on a event',
      '<premis:event>',
      '<premis:event xmlns:premis="http://www.loc.gov/premis/v3">',
    ],
    ['mets-section-forbidden', 'structLink', END, '<mets:structLink/>$&'],
    ['mets-section-forbidden', 'behaviorSec', END, '<mets:behaviorSec/>$&'],
    ['mets-section-forbidden', 'mptr', '<mets:fptr', '<mets:mptr LOCTYPE="URL"/>$&'],
    ['mets-section-order', 'metsHdr after', END, '<mets:metsHdr/>$&'],
    ['mets-section-missing', 'no metsHdr', whole('mets:metsHdr'), ''],
    ['mets-header', 'no CREATEDATE', /CREATEDATE="[^"]*"/, 'CREATEDATE="2025"'],
    ['mets-header', 'the attribute LASTMODDATE', 'CREATEDATE', 'LASTMODDATE="2025-01-02" $&'],
    ['mets-header', 'no organisation', 'TYPE="ORGANIZATION"', 'TYPE="INDIVIDUAL"'],
    ['mets-header', 'no note', whole('mets:note'), ''],
    ['mets-id-missing', 'techMD with no ID', ` ID="object-${uuid(1)}"`, ''],
    ['mets-id-missing', 'fileGrp with no ID', ' ID="_files-control"', ''],
    ['mets-id-missing', 'structMap with no ID', ' ID="_work-map"', ''],
    ['mets-id-repeated', '_description1', 'ID="_description2"', 'ID="_description1"'],
    ['mets-id-repeated', `event1-${uuid(1)}`, `event1-${uuid(2)}`, `event1-${uuid(1)}`],
    ['mets-reference-broken', 'DMDID _none, which is the ID of nothing', 'DMDID="', '$&_none '],
    ['mets-reference-broken', 'the ID of a dmdSec', ' ADMID="', '$&_custody '],
    ['mets-reference-broken', 'the ID of a techMD', `FILEID="_${uuid(1)}`, `FILEID="object-${uuid(1)}`],
    ['mets-section-unreferenced', '_description2', / _description2/g, ''],
    ['mets-record-not-embedded', 'dmdSec', whole('mets:mdWrap'), '<mets:mdRef LOCTYPE="URL" MDTYPE="MARC"/>'],
    ['mets-record-not-embedded', 'rightsMD', /<RightsDeclarationMD.*/, ''],
    ['mets-description', 'no descriptive record', /<mets:dmdSec ID="_desc[^]*?<\/mets:dmdSec>/g, ''],
    ['mets-description', 'the type "EAD"', 'MDTYPE="MARC"', 'MDTYPE="EAD"'],
    ['mets-description', 'not in the namespace', / STATUS="supplied"(><mets:mdWrap MDTYPE=)"MARC"/, '$1"MODS"'],
    ['mets-custody', '0 custody records', '~jroble', 'other'],
    ['mets-custody', 'no institucion', /<institucion[^>]*>/, ''],
    ['mets-custody', 'more than one institucion', /<institucion[^>]*>/, '$&$&'],
    ['mets-custody', 'unknown field sala', '<fondo', '<sala'],
    ['mets-custody', 'has no valor', 'valor="Botánica"', ''],
    ['mets-custody', 'has no nivel', 'nivel="1"', ''],
    ['mets-custody', 'not a year', '"2012"', '"last year"'],
    ['mets-rights', 'states no rights', whole('mets:amdSec', ' ID="_rights"'), ''],
    ['mets-rights', 'not theirs alone', '</mets:rightsMD>', '$&<mets:sourceMD ID="s"/>'],
    ['mets-rights', 'names no rights', ' ADMID="_rights"', ''],
    ['mets-rights', 'a file that names rights', 'ADMID="amd-', 'ADMID="_rights amd-'],
    ['mets-administrative', 'sourceMD that was not supplied', 'ID="_source1" STATUS="supplied"', 'ID="_source1"'],
    ['mets-administrative', 'several events in one', /(?<=<\/premis:event>).*\n.*?(?=<premis:event>)/, ''],
    ['mets-administrative', 'no amdSec for the package', whole('mets:amdSec'), ''],
    ['mets-administrative', 'no amdSec for objetos/masteres/hoja_1', whole('mets:amdSec', ` ID="amd-${uuid(1)}`), ''],
    ['mets-administrative', 'a second amdSec', whole('mets:amdSec', ` ID="amd-${uuid(1)}`), '$&$&'],
    ['mets-administrative', 'just one PREMIS object', line(`<mets:techMD ID="object-${uuid(1)}`), ''],
    ['mets-administrative', 'no file of the package', `Value>${uuid(1)}`, `Value>${uuid(99)}`],
    ['premis-object', 'is a representation', 'premis:representation', 'premis:file'],
    ['premis-object', 'no preservation level', whole('premis:preservationLevel'), ''],
    ['premis-object', 'no composition level', whole('premis:compositionLevel'), ''],
    ['premis-object', 'no MD5', whole('premis:fixity'), ''],
    ['premis-object', 'no format', whole('premis:format'), ''],
    ['premis-object', 'no PRONOM key', whole('premis:formatRegistry'), ''],
    ['premis-object', 'as the storage', 'Value>objetos/', 'Value>data/objetos/'],
    ['premis-fixity', 'as the MD5', /Digest>\w{32}</, 'Digest>0<'],
    ['premis-fixity', 'as the SHA-256', /Digest>\w{64}</, 'Digest>0<'],
    ['premis-fixity', 'as the size', '<premis:size>', '$&1'],
    ['premis-original-name', 'not "Herbario/todo.pdf"', 'Herbario/todo.pdf', 'todo.pdf'],
    ['stored-file-unaccounted', 'what made objetos/masteres/hoja_2', inFile(whole('premis:relationship'), 5), ''],
    ['premis-derivation', 'at one end only', whole('premis:relationship'), ''],
    ['premis-derivation', 'by which a file was made', eventOfType('normalization'), ''],
    ['premis-derivation', 'as "is like"', 'is source of', 'is like'],
    ['premis-event-missing', 'of the package as a whole', /<mets:digiprovMD ID="_event.*/g, ''],
    ['premis-event', 'does not tell the fixity check', 'Of the SIP', 'Done'],
    ['premis-event-missing', 'virus check', eventOfType('virus check'), ''],
    ['premis-event-missing', 'filename change', eventOfType('filename change'), ''],
    ['premis-event-missing', 'fixity check', eventOfType('fixity check'), ''],
    ['premis-event', 'no UUID', '<premis:eventIdentifierValue>', '$&x'],
    ['premis-event', 'no type', whole('premis:eventType'), ''],
    ['premis-event', 'not a time with its zone', '05.678Z', '05.678'],
    ['premis-event', 'no detail', 'eventDetail>Done', 'eventDetail>'],
    ['premis-event', 'unknown outcome', '>success<', '>fine<'],
    ['premis-event', 'no agent', /<premis:linkingAgentIdentifier>.*<\/premis:linkingAgentIdentifier>/, ''],
    ['premis-event', 'no role', whole('premis:linkingObjectRole'), ''],
    [
      'premis-event',
      'does not name',
      `linkingObjectIdentifierValue>${uuid(1)}`,
      `linkingObjectIdentifierValue>${uuid(2)}`,
    ],
    [
      'premis-event',
      'the package lacks',
      `linkingObjectIdentifierValue>${uuid(5)}`,
      `linkingObjectIdentifierValue>${uuid(99)}`,
    ],
    ['premis-event', 'twice', eventOfType('validation'), '$&$&'],
    ['premis-agent', 'does not declare it', AGENT, ''],
    ['premis-agent', 'twice', AGENT, '$&$&'],
    ['premis-agent', 'outside the package', new RegExp(`(${AGENT.source})([^]*?"amd-${uuid(1)}">)`), '$2$1'],
    ['premis-agent', 'no name', whole('premis:agentName'), ''],
    ['premis-agent', 'the type "robot"', '>software<', '>robot<'],
    ['premis-agent', 'names no person', '>person<', '>organization<'],
    ['mets-file-place', 'which belongs in miniaturas', 'USE="master audio"', 'USE="thumbnail"'],
    ['mets-file-place', 'which belongs in masteres', 'USE="original"', 'USE="master image"'],
    ['mets-file-place', 'which belongs in masteres/carta_color', 'USE="master audio"', 'USE="color card"'],
    ['mets-file-place', 'nothing was made from it', 'USE="master audio"', 'USE="original"'],
    ['mets-file-group', 'inside one of another USE', 'USE="reference image"', 'USE="thumbnail"'],
    ['mets-file', 'without _custody in its DMDID', ' _custody"', '"'],
    ['mets-page', 'the SEQ 7, though it is page_1', ' SEQ="1"', ' SEQ="7"'],
    ['mets-page', 'another SEQ than its source', /(jpeg" GROUPID="page_1") SEQ="1"/, '$1'],
    ['mets-package-map', 'the directory objetos/control twice', 'LABEL="derivados"', 'LABEL="control"'],
    ['mets-work-map', 'with no LABEL', /(TYPE="physical") LABEL="[^"]*"/, '$1'],
    ['mets-work-map', 'top div has no DMDID', /(TYPE="book".*) DMDID="[^"]*"/, '$1'],
    ['mets-file-unlisted', 'hoja_1', FILE, ''],
    ['mets-file-unknown', 'a second time', FILE, '$&$&'],
    ['mets-file-unknown', 'objetos\\masteres', 'href="objetos/', 'href="objetos\\'],
    ['mets-file-group', 'unknown USE', 'USE="master image"', 'USE="masters"'],
    ['mets-file-group', 'not in nested ones', /<\/mets:fileGrp>\n<mets:fileGrp ID="_files-reference-image-2".*/, ''],
    ['mets-file', 'with the ID', `file ID="_${uuid(1)}`, 'file ID="first'],
    ['mets-file', 'no MIMETYPE', ' MIMETYPE="image/tiff"', ''],
    ['mets-file', 'no GROUPID', ' GROUPID="page_1"', ''],
    ['mets-file', 'no DMDID', / DMDID="[^"]*"/, ''],
    ['mets-file', 'a USE of its own', ' MIMETYPE=', ' USE="master image"$&'],
    ['mets-file', `without amd-${ID}`, ` amd-${ID}"`, '"'],
    ['mets-file', `without amd-${uuid(1)}`, `ADMID="amd-${uuid(1)} `, 'ADMID="'],
    ['mets-file', 'without LOCTYPE="OTHER"', ' LOCTYPE="OTHER"', ' LOCTYPE="URL"'],
    ['mets-file', 'more than one FLocat', /<mets:FLocat[^>]*>/, '$&$&'],
    ['mets-page', 'not page_N', /page_1/g, 'first'],
    ['mets-page', 'no SEQ', ' SEQ="1"', ''],
    ['mets-page', 'another GROUPID than its source', 'jpeg" GROUPID="page_1', 'jpeg" GROUPID="page_2'],
    ['mets-package-map', '0 maps', whole('mets:structMap', ' ID="_package-map"'), ''],
    ['mets-package-map', 'not labelled PIA_STRUCTMAP', 'PIA_STRUCTMAP', 'PRIMARY_STRUCTMAP'],
    ['mets-package-map', 'top div is not labelled', 'Data Directory: ', ''],
    ['mets-package-map', 'top div has no DMDID', /(data\/objetos") DMDID="[^"]*"/, '$1'],
    ['mets-package-map', 'no ID on', ' ID="_directory2"', ''],
    ['mets-package-map', 'neither a Directory nor an Item', 'TYPE="Item"', 'TYPE="File"'],
    ['mets-package-map', 'objetos/masters, which the package lacks', 'LABEL="masteres"', 'LABEL="masters"'],
    ['mets-package-map', 'as objetos/masteres/x', 'LABEL="canto', 'LABEL="x'],
    ['mets-package-map', 'that lacks objetos/masteres/hoja_1', ITEM, ''],
    ['mets-package-map', 'twice', ITEM, '$&$&'],
    ['mets-package-map', 'points to no file', /(TYPE="Item"[^>]*>)<mets:fptr[^>]*>/, '$1'],
    ['mets-package-map', 'not the only one', /(?<=TYPE="Item"[^>]*>)<mets:fptr[^>]*>/, '$&$&'],
    ['mets-package-map', 'is not its SEQ', '.wav" ORDER="3"', '.wav"'],
    ['mets-work-map', 'no map of the work', whole('mets:structMap'), ''],
    ['mets-work-map', 'not its first map', /(<mets:structMap[^]*?<\/mets:structMap>)([^]*<\/mets:structMap>)/, '$2$1'],
    ['mets-work-map', 'lacks objetos/derivados/jpeg/hoja_1', `<mets:fptr FILEID="_${uuid(2)}"/>`, ''],
    ['mets-work-map', 'no div labelled "multipage file"', ' LABEL="multipage file"', ''],
  ])('%s: %s', async (code, words, from, to) => {
    expect(await problemsOf(edited(METS, from, to))).toContainEqual(problem(code, words));
  });

  it.each([
    ['premis-event-type', 'not in the vocabulary', '>policy assignment<', '>blessing<'],
    ['premis-technical-metadata', 'no MIX', whole('premis:objectCharacteristicsExtension'), ''],
    ['premis-technical-metadata', 'no PBCore', inFile(whole('premis:objectCharacteristicsExtension'), 6), ''],
    ['mets-description', 'not in the namespace', 'MDTYPE="MARC"', 'MDTYPE="MODS"'],
    ['mets-custody', 'not a year', /(ID="_custody")([^]*?)"2012"/, '$1 STATUS="supplied"$2"2012-13"'],
  ])('only warns of %s: %s', async (code, words, from, to) => {
    expect(await problemsOf(edited(METS, from, to))).toEqual([problem(code, words, 'warning')]);
  });

  it('is in UTF-8', async () => {
    const files = changed({ [METS]: Buffer.from(sample.payload[METS], 'latin1') });
    expect(await problemsOf(files)).toEqual([problem('mets-malformed', 'not all UTF-8')]);
  });

  it('has the bibliographic record before the holdings', async () => {
    const { files } = await samplePackage({ descriptive: [marc('x'), marc()] });
    expect(await problemsOf(files)).toEqual([problem('mets-description', 'after a holdings record')]);
  });

  it('makes a lone image cara_1, with no SEQ', async () => {
    const { files } = await samplePackage({ objects: [OBJECTS[0]] });
    expect(await problemsOf(files)).toEqual([
      problem('mets-page', 'a SEQ'),
      problem('mets-page', 'not cara_1', 'warning'),
    ]);
  });

  it('has a folder for each format of derivative in the library profile alone', async () => {
    const objects = OBJECTS.with(1, { ...OBJECTS[1], at: 'derivados/hoja_1.jpg' });
    expect(await problemsOf((await samplePackage({ objects, profile: 'media-art' })).files)).toEqual([]);
    expect(await problemsOf((await samplePackage({ objects })).files)).toEqual([
      problem('mets-file-place', 'a folder for its format'),
    ]);
  });

  it('gives an EPUB a division of its own', async () => {
    const epub = { ...OBJECTS[6], at: 'derivados/epub/todo.epub', delivered: 'todo.epub', use: 'epub' };
    const book = await samplePackage({ objects: OBJECTS.with(6, epub) });
    expect(await problemsOf(book.files)).toEqual([]);
    expect(await problemsOf(withEdit(book, METS, ' LABEL="epub"', ''))).toEqual([
      problem('mets-work-map', 'no div labelled "epub"'),
    ]);
  });

  it('has no map of the work in the media-art profile', async () => {
    const artwork = await samplePackage({ profile: 'media-art' });
    const mets = replaced(artwork.payload[METS], '<mets:structMap', '<mets:structMap ID="m" TYPE="physical"/>$&');
    expect(await problemsOf(changed({ [METS]: mets }, artwork))).toEqual([
      problem('mets-work-map', 'media-art profile'),
    ]);
  });
});
