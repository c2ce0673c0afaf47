import { failAtLine } from '../support/decode-text.js';
import { show } from '../support/errors.js';
import { parseXml, type XmlElement } from '../support/xml.js';
import { checkWidth, findHeader, readTable } from './table.js';
import { addValue, type TextRecord, type TextRecords } from './typing.js';

/** A record per row below the header. A column with no name is called by its number, as in `column1`. */
export function tableRecords(text: string, given?: string): TextRecords {
  const { rows, delimiter } = readTable(text, given);
  if (!rows.length) return { records: [] };
  const header = findHeader(rows);
  const names = rows[header].cells.map((name, i) => name.trim() || `column${i + 1}`);
  const records = rows.slice(header + 1).map((row) => {
    checkWidth(row, names.length);
    const record: TextRecord = { line: row.line, fields: new Map() };
    for (const [i, cell] of row.cells.entries()) if (cell) addValue(record, names[i], cell);
    return record;
  });
  return { records, names, semicolons: delimiter === ';' };
}

function solrDocument(doc: XmlElement): TextRecord {
  const record: TextRecord = { line: doc.line, fields: new Map() };
  for (const child of doc.children) {
    const { attributes, line } = child;
    if (child.name === 'doc') {
      addValue(record, attributes.get('name') ?? '_childDocuments_', solrDocument(child));
      continue;
    }
    const name = child.name === 'field' && attributes.get('name');
    if (!name) failAtLine(line, `Expected <field name="..."> in a <doc>, but got <${child.name}>.`);
    if (attributes.has('update')) failAtLine(line, `${show(name)} is an atomic update. Use index.update for it.`);
    for (const inner of child.children) {
      if (inner.name !== 'doc') failAtLine(inner.line, `<${inner.name}> is inside a field. Wrap markup in CDATA.`);
      addValue(record, name, solrDocument(inner));
    }
    if (!child.children.length && attributes.get('null') !== 'true') addValue(record, name, child.text);
  }
  return record;
}

function solrDocuments(element: XmlElement): TextRecord[] {
  if (element.name === 'doc') return [solrDocument(element)];
  if (['add', 'update', 'docs'].includes(element.name)) return element.children.flatMap(solrDocuments);
  if (['commit', 'optimize'].includes(element.name)) return [];
  return failAtLine(element.line, `Expected Solr's <add> with <doc> elements, but got <${element.name}>.`);
}

export function solrXmlRecords(text: string): TextRecords {
  return { records: solrDocuments(parseXml(text)) };
}
