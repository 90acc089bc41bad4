import { element, type Content, type Xml } from '../xml/write';

/** PREMIS spells every identifier and link alike: `name`, holding `nameType`, `nameValue` and perhaps a role. */
export function identifierXml(name: string): (uuid: string, role?: Content) => Xml {
  const [outer, value] = [`premis:${name}`, `premis:${name}Value`];
  const type = element(`premis:${name}Type`, {}, 'UUID');
  return (uuid, role) => element(outer, {}, type, element(value, {}, uuid), role);
}
