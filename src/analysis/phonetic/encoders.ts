import { compileRules } from './rules.js';

/** Gives a word's codes. An empty code means that the word has none. */
export type Encoder = (word: string) => string[];

/** American Soundex. A word with a letter outside A to Z before its code is full has no code. */
export function soundex(): Encoder {
  return (word) => {
    let code = '';
    let last = '';
    for (const letter of word.replace(/\P{L}/gu, '').toUpperCase()) {
      const digit = '0123012-02245501262301-202'[letter.charCodeAt(0) - 65];
      if (!digit) return [];
      if (code && digit === '-') continue;
      if (!code || (digit !== '0' && digit !== last)) code += code ? digit : letter;
      if (code.length === 4) break;
      last = digit;
    }
    return [code && code.padEnd(4, '0')];
  };
}

/** Lawrence Philips's Metaphone of 1990.  */
export function metaphone(maxLength: number): Encoder {
  const encode = compileRules(
    `([^c]){\\1.}: ^a:A ^e:E ^i:I ^o:O ^u:U {m}b$: b:B
    {s}c<F>: c<ia>:X c<F>:S {s}c<h>:K ^c<hV>:K c<h>:X c:K dgF:J d:T g<h<!V>>: {.}g<n>: g<F>:J g:K
    {![csptg]}h<V>:H f:F j:J l:L m:M n:N r:R {!c}k:K p<h>:F p:P q:K s<h|i[oa]>:X s:S t<i[ao]>:X t<ch>: t<h>:0 t:T
    v:F w<V>:W y<V>:Y x:KS z:S`,
    { V: '[aeiou]', F: '[eiy]' },
  );
  return (word) => {
    const spoken = word.replace(/^(?:[kgp](?=n)|a(?=e)|w(?=r)|(w)h)/i, '$1').replace(/^x/i, 's');
    return word.length === 1 ? [word.toUpperCase()] : encode(spoken, maxLength).slice(0, 1);
  };
}

/** Philips's Double Metaphone. `G` holds in a Germanic name, and `S` in a word that looks Slavic or Germanic. */
export function doubleMetaphone(maxLength: number): Encoder {
  const encode = compileRules(
    `^V:A V: ^([gkp]<n>|w<r>|p<s>): bb?:P ç:S ñ:N ff?:F kk?:K nn?:N qq?:K vv?:F
    ch<ia>|{[^aeiouy]a}ch<![ie]>|{[bm]a}ch<er>:K ^ca<esar>:S {.}ch<ae>:K/X ^ch<arac|aris|or<!e>|ym|ia|em>:K
    ch(G|{orch}<es>|{arch}<it>|{orch}<id>|<[ts]>|{(^|[aoue])ch}<[lrnmbhfvw_]|$>|{^mc.+}):K ^ch:X ch:X/K
    {!wi}cz:S/X ccia:X {^a}cc(i|e|h<!u>)|{u}cce<[es]>:KS {!^m}cc(i|e|h<!u>):X {!^m}cc|c[kgq]:K ci<[oea]>:S/X c[iey]:S
    c(_[cqg]|c<![ei]>)?:K dg[iey]:J dg:TK d[td]?:T
    {[^aeiouy]}gh:K ^gh<i>:J ^gh:K {[bhd]..?|[bh]...}gh: {[cglrt].u}gh:F {i}gh: gh:K
    {^V}gn<!S>:KN/N gn<!ey|S>:N/KN gn:KN gl<i><!S>:KL/L ^g(y|e<[spblyir]>|i<[blne]>):K/J
    {![ei]}g(e<r>|{![ro]g}y){!^<[drm]anger>.*}:K/J (g[eiy]|{[ao]}gg<i>)(G|{e}<t>):K gi<er>:J g[eiy]|{[ao]}gg<i>:J/K gg?:K
    {^|V}hV:H ^j<ose(_|$)>|j{^san_.*}:H j<ose>:J/H ^jj?:J/A {V}j<[ao]><!S>:J/H j$:J/_ {![skl]}j<![ltksnmbz]>j?:J jj:
    {i}ll<[oa]$>|{a}ll<e$|e.*([ao]s?)$>:L/ ll?:L mm|{u}mb<$|er>|m:M ph:F p[pb]?:P {ie}{!m[ea]..}r$<!S>:/R rr?:R
    {[iy]}s<l>: ^s<ugar>:X/S sh<eim|oek|ol[mz]>:S sh:X si[oa]S:S si[oa]:S/X ^s<[mnlw]>|sz:S/X
    sch<e[rn]>:X/SK sch<oo|uy|e[dm]>:SK ^sch<!V|w>:X/S sch:X sc[iey]:S sc.?:SK {[ao]i}s$:/S ss?:S
    ti(o<n>|a)|tch:X (th|tt<h>)(<[oa]m>|G):T th|tt<h>:0/T t[td]?:T
    wr:R ^w<V>:A/F ^w<h>:A {V}w$|{[eo]}w<sk[iy]>|w{^sch.*}:/F wi[ct]z:TS/FX
    ^x:S {[ao]u}x$: x[cx]?:KS zh:J zz<[oia]>|{[^t]}zz?S:S/TS zz?:S`,
    { V: '[aeiouy]', G: '{^(v[ao]n_|sch).*}', S: '{^<.*([wk]|cz)>.*}' },
  );
  return (word) => encode(word.trim(), maxLength);
}

/** Hans Joachim Postel's Kölner Phonetik, for German. */
export function cologne(): Encoder {
  const encode = compileRules(
    `[aeijouyäöü]:0 h:- b|p<!h>:1 [dt]<![csz]>:2 [fpvw]:3 [gkq]:4 x{![ckq]N.}:48 l:5 [mn]:6 r:7
    c{^[^a-gi-zäöü]*.}<[ahkloqruxäöü]>|c{![sz]N.}<[ahkoquxäöü]>:4 [cdstxz]:8`,
    { N: '[^a-zäöü]*' },
  );
  return (word) => [
    encode(word, Infinity)[0]
      .replace(/(.)(?=\1)/g, '')
      .replace(/-/g, '')
      .replace(/(?!^)0/g, ''),
  ];
}
