import type { Configured } from '../streams.js';
import type { CharFilter } from '../token.js';
import { applyEdits } from './replace.js';

/** HTML 4's entities outside ASCII. A name stands for the character before it, or else for the next in order. */
const ENTITY_NAMES =
  '\u00a0nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 sup3 ' +
  'acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring ' +
  'AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times ' +
  'Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave ' +
  'eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave ' +
  'uacute ucirc uuml yacute thorn yuml ŒOElig oelig ŠScaron scaron ŸYuml ƒfnof ˆcirc ˜tilde ΑAlpha Beta Gamma Delta ' +
  'Epsilon Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi Rho ΣSigma Tau Upsilon Phi Chi Psi Omega αalpha ' +
  'beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigmaf sigma tau upsilon phi ' +
  'chi psi omega ϑthetasym upsih ϖpiv \u2002ensp emsp \u2009thinsp \u200czwnj zwj lrm rlm –ndash mdash ‘lsquo rsquo ' +
  'sbquo “ldquo rdquo bdquo †dagger Dagger bull …hellip ‰permil ′prime Prime ‹lsaquo rsaquo ‾oline ⁄frasl €euro ' +
  'ℑimage ℘weierp ℜreal ™trade ℵalefsym ←larr uarr rarr darr harr ↵crarr ⇐lArr uArr rArr dArr hArr ∀forall ∂part ' +
  'exist ∅empty ∇nabla isin notin ∋ni ∏prod ∑sum minus ∗lowast √radic ∝prop infin ∠ang ∧and or cap cup int ∴there4 ' +
  '∼sim ≅cong ≈asymp ≠ne equiv ≤le ge ⊂sub sup nsub ⊆sube supe ⊕oplus ⊗otimes ⊥perp ⋅sdot ⌈lceil rceil lfloor ' +
  'rfloor \u2329lang rang ◊loz ♠spades ♣clubs ♥hearts diams';

const INLINE =
  /^(a|abbr|acronym|b|basefont|bdo|big|cite|code|dfn|em|font|i|img|input|kbd|label|q|s|samp|select|small|span|strike|strong|sub|sup|textarea|tt|u|var)$/;

// No alternative can match the same text in two ways, and each scan ends at a `<` or consumes what it read, so time
// stays linear on broken markup.
const NAME = '([a-z_:\\xc0-\\ufffd][-.\\w:\\xb7-\\ufffd]*)(?![^\\s/>])';
const ATTRIBUTES = `(?:[^<>=]*(?:=(?:\\s*"[^"]*"|\\s*'[^']*'|(?!\\s*["']))[^<>=]*){0,256}|[^<>]*)>`;
const MARKUP = [
  '&(#\\d{1,7}|#x[\\da-f]{1,6}|\\w{2,8})(?:;|$)',
  '<!(?=--)[^]*?(?:-->|$)|<\\?[^<>]*[?/]>',
  '<!\\[CDATA\\[([^]*?)(]]>|$)|<![^<>]*>',
  '<\\s*(script|style)(?:\\s[^<>]*)?>(?:\\s*<!--[^]*?(?:-->|$))?[^]*?(<\\/\\s*\\4\\s*>|$)',
];

function entityTable(): Map<string, string> {
  const table = new Map<string, string>();
  let code = 0;
  for (const entry of ENTITY_NAMES.split(' ')) {
    const jumps = entry[0] > 'z';
    code = jumps ? entry.charCodeAt(0) : code + 1;
    table.set(entry.slice(+jumps), String.fromCharCode(code));
  }
  for (const [i, name] of ['quot', 'amp', 'lt', 'gt', 'copy', 'reg'].entries()) {
    table.set(name, '"&<>©®'[i]).set(name.toUpperCase(), '"&<>©®'[i]);
  }
  return table.set('apos', "'").set('nbsp', ' ');
}

/** Decodes entities, drops inline tags and comments, and leaves a line break for other tags, scripts and styles. */
export const htmlStrip: Configured<CharFilter> = {
  options: ['escaped_tags'],
  create(options) {
    const kept = options.strings('escaped_tags').map((tag) => tag.toLowerCase());
    const entities = entityTable();
    const markup = RegExp([...MARKUP, `<\\/\\s*${NAME}(?:\\s*>|$)|<\\s*${NAME}(?:$|${ATTRIBUTES})`].join('|'), 'gi');
    return applyEdits(function* (text) {
      let pairEnd = 0;
      for (const match of text.matchAll(markup)) {
        const [whole, entity, data, dataEnd, script, scriptEnd, closing, opening] = match;
        const start = match.index;
        let end = start + whole.length;
        const tag = (script ?? closing ?? opening)?.toLowerCase();
        if (start < pairEnd || kept.includes(tag)) continue;
        // A tag that the text breaks off in its name leaves nothing.
        let replacement: string | undefined =
          tag && scriptEnd !== '' && whole.endsWith('>') && !INLINE.test(tag) ? '\n' : '';
        if (dataEnd !== undefined) {
          yield [start, start + 9, ''];
          yield [start + 9 + data.length, end, ''];
          continue;
        }
        if (entity) {
          const code = entity[0] === '#' ? +`0${entity.slice(1)}` : NaN;
          replacement = code <= 0x10ffff ? String.fromCodePoint(code) : entities.get(entity);
          if (code >> 11 === 27) {
            // A surrogate counts only as one of a pair of references.
            const [second = '', digits] = /^&#(\w+);/.exec(text.slice(end, end + 10)) ?? [];
            const paired = code >> 10 === 54 && +`0${digits}` >> 10 === 55;
            replacement = paired ? String.fromCharCode(code, +`0${digits}`) : '\ufffd';
            if (paired) pairEnd = end += second.length;
          }
        }
        if (replacement !== undefined) yield [start, end, replacement];
      }
    });
  },
};
