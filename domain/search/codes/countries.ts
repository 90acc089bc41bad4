import { namer } from './names';

/** Each MARC country code, followed by the ISO 3166 code under which the locale data has its names. */
const MARC_AND_ISO = `
  aaAL aeDZ afAF agAR aiAM ajAZ amAI anAD aoAO aqAG asAS atAU auAT awAW ayAQ baBH bbBB bdBI beBE bfBS bgBD bhBZ biIO
  blBR bmBM bnBA boBO bpSB brMM bsBW btBT buBG bvBV bwBY bxBN caBQ cbKH ccCN cdTD ceLK cfCG cgCD chTW ciHR cjKY ckCO
  clCL cmCM cnCA coCW cqKM crCR cuCU cvCV cwCK cxCF cyCY dkDK dmBJ dqDM drDO eaER ecEC egGQ emTL erEE esSV etET faFO
  fgGF fiFI fjFJ fkFK fmFM fpPF frFR fsTF ftDJ gbKI gdGD geDE ggGG ghGH giGI glGL gmGM goGA gpGP grGR gsGE gtGT guGU
  gvGN gwDE gyGY gzPS hkHK hmHM hoHN htHT huHU icIS ieIE iiIN imIM ioID iqIQ irIR isIL itIT ivCI jaJP jeJE jmJM joJO
  keKE kgKG knKP koKR kuKW kvXK kzKZ lbLR leLB lhLI liLT loLS lsLA luLU lvLV lyLY mcMC mfMU mgMG mhMO mjMS mkOM mlML
  mmMT moME mpMN mqMQ mrMA muMR mvMD mwMW mxMX myMY mzMZ neNL ngNE nlNC nnVU noNO npNP nqNI nrNG nuNR nwMP nxNF nzNZ
  otYT pcPN pePE pgGW phPH pkPK plPL pnPA poPT ppPG prPR pwPW pyPY qaQA rbRS reRE rhZW rmRO ruRU rwRW saZA scBL sdSS
  seSC sfST sgSN siSG sjSD slSL smSM snSX soSO spES sqSZ srSR ssEH stMF suSA swSE sxNA sySY szCH taTJ tcTC tgTG thTH
  tiTN tkTM tlTK toTO trTT tsAE tuTR tvTV tzTZ uaEG ugUG ukGB unUA usUS uvBF uyUY uzUZ vbVG vcVA veVE viVI vmVN wjPS
  wfWF wsWS xaCX xbCC xcMV xdKN xeMH xhNU xjSH xkLC xlPM xmVC xnMK xoSK xrCZ xsGS xvSI yeYE zaZM spcES`;

const REGIONS = new Map(
  MARC_AND_ISO.trim()
    .split(/\s+/)
    .map((pair) => [pair.slice(0, -2), pair.slice(-2)]),
);

/** The code of a state or province has three letters, and the last tells its country. */
const FEDERATIONS: Readonly<Record<string, string>> = { u: 'US', c: 'CA', k: 'GB', a: 'AU' };

const namesOf = namer('region');

/** The code, and its country's names if it has any. */
export function marcCountry(text: string): string[] {
  const code = /^[a-z]{2,3}/.exec(text.trim().toLowerCase())?.[0];
  if (code === undefined || code === 'xx') return [];
  return [code, ...namesOfRegion(REGIONS.get(code) ?? FEDERATIONS[code.charAt(2)])];
}

/** The text, and its country's names if it is an ISO 3166 code. */
export function isoCountry(text: string): string[] {
  return [text, ...namesOfRegion(/^[A-Z]{2}$/.exec(text.trim())?.[0])];
}

function namesOfRegion(region: string | undefined): string[] {
  const names = region === undefined ? undefined : namesOf(region);
  return names ? [names.en, names.es] : [];
}
