import { failAtLine, lineAt } from './decode-text.js';
import { show } from './errors.js';
import { getOwn } from './json.js';

export interface XmlElement {
  name: string;
  attributes: Map<string, string>;
  children: XmlElement[];
  /** The text directly inside, with references and CDATA resolved, and not trimmed. */
  text: string;
  line: number;
}

/** Callers may recurse over the tree, so its depth is bounded. */
const MAX_DEPTH = 200;
const ENTITIES = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

function resolveReferences(text: string, line: number): string {
  return text.replace(/&(?:(#?\w+);)?/g, (whole, name: string = '', at: number) => {
    const code = /^#(\d+|x[\da-f]+)$/i.test(name) ? Number(`0${name.slice(1)}`) : Infinity;
    return (
      (code <= 0x10ffff ? String.fromCodePoint(code) : getOwn(ENTITIES, name)) ??
      failAtLine(
        line + lineAt(text, at) - 1,
        `${show(whole)} is not an XML reference. Write the character itself, and & as &amp;.`,
      )
    );
  });
}

/**
 * The root element of an XML document. Comments, processing instructions and a DOCTYPE are skipped. Entities that a
 * DOCTYPE defines are never expanded, so nothing is fetched and nothing can blow up. Prefixes stay part of names.
 */
export function parseXml(source: string): XmlElement {
  const text = source.replace(/\r\n?/g, '\n');
  const top: XmlElement = { name: '', attributes: new Map(), children: [], text: '', line: 1 };
  const open = [top];
  const patterns = {
    start: /<([^\s<>/=!?"']+)/y,
    attribute: /\s+([^\s<>/="']+)\s*=\s*(?:"([^"]*)"|'([^']*)')/y,
    startEnd: /\s*(\/?)>/y,
    end: /<\/([^\s<>]+)\s*>/y,
    doctype: /<!DOCTYPE[^[>]*(?:\[[^\]]*\]\s*)?>/iy,
    text: /[^<]+/y,
  };
  let at = 0;
  let line = 1;

  function advance(to: number): void {
    for (; at < to; at++) if (text.charCodeAt(at) === 10) line++;
  }
  function take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) advance(pattern.lastIndex);
    return match;
  }
  function between(opening: string, closing: string): string | undefined {
    if (!text.startsWith(opening, at)) return undefined;
    const from = at + opening.length;
    const to = text.indexOf(closing, from);
    if (to < 0) failAtLine(line, `${opening} is never closed with ${closing}.`);
    advance(to + closing.length);
    return text.slice(from, to);
  }
  function readStartTag(parent: XmlElement): void {
    const name = take(patterns.start)?.[1] ?? failAtLine(line, 'This < starts no tag. In text, write it as &lt;.');
    const element: XmlElement = { name, attributes: new Map(), children: [], text: '', line };
    for (let match; (match = take(patterns.attribute));) {
      if (element.attributes.has(match[1])) failAtLine(line, `<${name}> has the attribute ${show(match[1])} twice.`);
      element.attributes.set(match[1], resolveReferences((match[2] ?? match[3]).replace(/[\t\n]/g, ' '), line));
    }
    const end = take(patterns.startEnd) ?? failAtLine(line, `Expected name="value" or > in the tag ${show(name)}.`);
    if (parent === top && top.children.length) failAtLine(line, `<${name}> is a second root. XML allows one.`);
    parent.children.push(element);
    if (!end[1] && open.push(element) > MAX_DEPTH) failAtLine(line, `Elements nest more than ${MAX_DEPTH} deep.`);
  }

  while (at < text.length) {
    const parent = open[open.length - 1];
    const startLine = line;
    const plain = take(patterns.text)?.[0];
    const content = plain ? resolveReferences(plain, startLine) : between('<![CDATA[', ']]>');
    if (content !== undefined) {
      if (parent === top && content.trim()) failAtLine(startLine, `${show(content.trim())} is outside any element.`);
      parent.text += content;
    } else if ((between('<!--', '-->') ?? between('<?', '?>') ?? take(patterns.doctype)) === null) {
      const closed = take(patterns.end)?.[1];
      if (closed === undefined) readStartTag(parent);
      else if (closed === parent.name) open.pop();
      else if (parent === top) failAtLine(line, `</${closed}> closes nothing.`);
      else failAtLine(line, `Expected </${parent.name}> for line ${parent.line}, but got </${closed}>.`);
    }
  }
  const last = open[open.length - 1];
  if (last !== top) failAtLine(last.line, `<${last.name}> is never closed. The file may be cut short.`);
  return top.children[0] ?? failAtLine(line, 'There is no XML element.');
}
