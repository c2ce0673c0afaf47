import { tokenType } from '../standard-tokenizer.js';
import { readMaxLength, stepOver, type Configured } from '../streams.js';
import { emitToken, type Tokenizer } from '../token.js';
import { WordScanner } from '../word-scanner.js';

/** Token types and their patterns. */
type Grammar = (readonly [type: string, pattern: RegExp])[];

/** In `rules`, a capital letter between `<` and `>` stands for that entry of `macros`. Each rule starts with its type. */
function compile(macros: Readonly<Record<string, string>>, rules: string[], flags: string): Grammar {
  const expand = (source: string): string => source.replace(/<([A-Z])>/g, (_, name) => `(?:${expand(macros[name])})`);
  return rules.map((rule) => {
    const [type, source] = rule.split(/ (.*)/);
    return [`<${type}>`, RegExp(`^(?:${expand(source)})`, flags)];
  });
}

/** The length and type of the longest match at the start of `text`. Of equals, the earlier rule wins. */
function longest(grammar: Grammar, text: string): [length: number, type: string] {
  let best: [number, string] = [0, ''];
  for (const [type, pattern] of grammar) {
    const length = pattern.exec(text)?.[0].length ?? 0;
    if (length > best[0]) best = [length, type];
  }
  return best;
}

/** Lucene's first tokenizer, which knows acronyms, company names, hosts and product numbers. It drops overlong tokens. */
export const classic: Configured<Tokenizer> = {
  options: ['max_token_length'],
  create(options) {
    const maxLength = readMaxLength(options);
    const cj =
      '\\u3040-\\u312f\\u31f0-\\u31ff\\u3300-\\u337f\\u3400-\\u4dbf\\u4e00-\\u9fff\\uf900-\\ufaff\\uff65-\\uff9f';
    const grammar = compile(
      {
        L: `[\\p{L}--[${cj}\\u{10000}-\\u{10ffff}]]`,
        D: '[\\p{Nd}&&[\\0-\\uffff]]',
        W: `[[\\p{L}\\p{Nd}\\u0e00-\\u0e59]--[${cj}\\u{10000}-\\u{10ffff}]]+`,
        N: '<L>*<D>(?:<L>|<D>)*',
        P: '[_\\-\\/.,]',
      },
      [
        'ALPHANUM <W>',
        "APOSTROPHE <L>+(?:'<L>+)+",
        'ACRONYM (?:<L>\\.){2,}',
        'COMPANY <L>+[&@]<L>+',
        'EMAIL <W>(?:[._\\-]<W>)*@<W>(?:[.\\-]<W>)+',
        'HOST <W>(?:\\.<W>)+',
        // Every other piece of a number has a digit.
        'NUM <W><P><N>(?:<P><W><P><N>)*(?:<P><W>)?',
        'NUM <N><P><W>(?:<P><N><P><W>)*(?:<P><N>)?',
        `CJ [${cj}]`,
        'DOTTED (?:<W>\\.){2,}',
      ],
      'v',
    );
    return (text, token) => {
      let at = 0;
      return () => {
        // Rules see a window, which keeps time linear. A token that fills it goes on in the next.
        for (let skipped = 0, goesOn = false; at < text.length;) {
          const start = at;
          const [length, type] = text[at] < '0' ? [0, ''] : longest(grammar, text.slice(at, at + 2 * maxLength + 2));
          at += length || 1;
          if (length && length <= maxLength && !goesOn) {
            emitToken(token, text, start, at - +(type === '<DOTTED>'), type.replace('DOTTED', 'HOST'));
            token.endOffset = at;
            token.positionIncrement += skipped;
            return true;
          }
          if (length && !goesOn) skipped++;
          goesOn = length > 2 * maxLength;
        }
        return false;
      };
    };
  },
};

/** The standard tokenizer, with each URL and email address as one token. */
export const urlsAndEmails: Configured<Tokenizer> = {
  options: ['max_token_length'],
  create(options) {
    const maxLength = readMaxLength(options);
    const grammar = compile(
      {
        L: '[a-z\\d](?:[-a-z\\d]*[a-z\\d])?',
        // The full list of top-level domains is too large to ship: these are the countries' and the most used.
        D:
          '(?:<L>\\.)+(?:com|net|org|edu|gov|mil|int|info|biz|name|pro|app|dev|xyz|online|site|shop|store|tech|blog|' +
          'cloud|club|top|live|news|page|wiki|email|mobi|asia|museum|travel|jobs|aero|coop|' +
          'a[c-gilmoq-uwxz]|b[abd-jm-or-tvwyz]|c[acdf-ik-oru-z]|d[ejkmoz]|e[cegr-u]|f[i-kmor]|g[abd-il-np-uwy]|h[kmnrtu]|' +
          'i[del-oq-t]|j[emop]|k[eg-imnprwyz]|l[a-cikr-vy]|m[ac-eghk-z]|n[ace-gilopruz]|om|p[ae-hk-nr-twy]|qa|r[eosuw]|' +
          's[a-eg-or-vx-z]|t[cdf-hj-ortvwz]|u[agksyz]|v[aceginu]|w[fs]|y[et]|z[amw])',
        O: '25[0-5]|2[0-4]\\d|[01]?\\d?\\d',
        I: '<O>(?:\\.<O>){3}|\\[[\\da-f]*:[\\da-f:.]+]',
        C: "[-\\w.~!$&'()*+,;=:]|%[\\da-f]{2}",
        H: '(?:<C>*@)?(?:<L>(?:\\.<L>)*|<I>)(?::\\d{1,5})?',
        T: '(?:[/?](?:<C>|[@/?])*)?(?:#(?:<C>|[@/?])*)?',
      },
      [
        'URL (?:https?://<H>|ftp://<H>(?=/)|file://<H>?(?=/))<T>',
        'URL (?:<D>|<I>)(?=:\\d|[/?#])(?::\\d{1,5})?<T>|<D>(?![-\\w])',
        'EMAIL (?:[-\\w!#-\'*-/=?^`{-~]+|"[ !#-~]*")@(?:<D>(?![a-z])|\\[[!-Z^-~]*])',
      ],
      'i',
    );
    return (text, token) => {
      const scanner = new WordScanner(text);
      let at = 0;
      return () => {
        for (; at < text.length; at = stepOver(text, at)) {
          if (text[at] <= ' ') continue;
          const start = at;
          const [length, type] = longest(grammar, text.slice(at, at + maxLength));
          const wordEnd = scanner.match(at, maxLength);
          const isAddress = length && start + length >= wordEnd;
          at = isAddress ? start + length : wordEnd;
          if (at > start) return emitToken(token, text, start, at, isAddress ? type : tokenType(scanner.seen));
        }
        return false;
      };
    };
  },
};
