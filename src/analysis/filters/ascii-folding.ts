import { expanding, normalizing, type Configured } from '../streams.js';

/** Each group is ASCII text and the characters that fold to it, for those that Unicode does not decompose. */
const EXCEPTIONS =
  'aɐəɚᶏᶕẚⱥⱯ Aᴀ aaꜳ aeæᴂ AEᴁ aoꜵ auꜷ avꜹꜻ ayꜽ bƀƃɓᵬᶀ Bʙᴃ cƈȼɕↄꜾꜿ Cʗᴄ dðđƌȡɖɗᵭᶁᶑꝺ Dᴅᴆ dbȸ dzʣʥ eǝɇɘɛɜɝɞʚᴈᶒᶓᶔⱸ Eᴇⱻ ' +
  'fƒᵮᶂẛꝼ Fꜰꟻ gɠɡᵷᵹᶃꝿ Gǥǧɢʛ hħɥɦʮʯⱨⱶ Hʜ hvƕ iıɨᴉᵼᶖ IƖɪᵻꟾ jȷɉɟʄʝ Jᴊ kƙʞᶄⱪꝁꝃꝅ Kᴋ lŀłƚȴɫɬɭᶅⱡꝇꝉꞁ Lʟᴌ llỻ lsʪ lzʫ ' +
  'mɯɰɱᵯᶆ Mᴍꟽꟿ nŉŋƞȵɲɳᵰᶇ Nɴᴎ oøɔɵᴖᴗᶗⱺꝋꝍ Oᴏᴐ oeœᴔ OEɶ ooꝏ ouȣ OUᴕ pƥᵱᵽᶈꝑꝓꝕꟼ Pᴘ qĸɋʠꝗꝙ qpȹ rɍɼɽɾɿᵲᵳᶉꝛꞃ Rʀʁᴙᴚ ' +
  'sȿʂᵴᶊẜẝꞄ Sꜱꞅ ssß tŧƫƭȶʇʈᵵⱦ TᴛꞆ tcʨ thþᵺꝧ tsʦ tzꜩ uʉᶙ Uᴜᵾ ueᵫ vʋʌᶌⱱⱴꝟ VᴠỼꝨ vyꝡ wƿʍⱳ Wᴡ xᶍ yƴɏʎỿ Yʏ ' +
  'zƶȝȥɀʐʑᵶᶎⱬꝣ Zᴢ 0⓿ "«»“”„″‶❝❞❮❯ -‐‒–—− \'‘’‚‛′‵‹›❛❜ ^‸ [⁅❲ ]⁆❳ *⁎ /⁄ ;⁏ %⁒ ~⁓ (❨❪ )❩❫ <❬❰ >❭❱ {❴ }❵ ((⸨ ))⸩';

const FOLDABLE = /[«²³¹»À-ƥƧ-ʯᴀ-ᴫᵢ-ᵷᵹ-ᶚḀ-ỿ‐-„′-ₔↄ①-⓿❛-➓Ⱡ-ⱼ⸨⸩Ꜩ-Ꞇꟻ-ꟿﬀ-ﬄﬆ！-＿ａ-｛｝～]/g;

let folded: Map<string, string> | undefined;

function foldLetter(letter: string): string {
  folded ??= new Map(
    EXCEPTIONS.split(' ').flatMap((group) =>
      Array.from(group.replace(/[!-~]/g, ''), (member) => [member, group.replace(/[^!-~]/g, '')] as const),
    ),
  );
  let result = folded.get(letter);
  if (!result) {
    const code = letter.charCodeAt(0);
    const base = letter.normalize('NFKD').replace(/\p{M}/gu, '');
    if (code > 0x24ea && code < 0x24ff) result = `${((code - 0x24e1) % 20) + 1}`;
    else if (code > 0x2775 && code < 0x2794) result = `${((code - 0x2776) % 10) + 1}`;
    else if (/^[!-~]+$/.test(base)) result = base;
    else result = folded.get(base) ?? folded.get(base.toLowerCase())?.toUpperCase() ?? letter;
    folded.set(letter, result);
  }
  return result;
}

/** Replaces Latin letters, digits and punctuation outside ASCII with their nearest ASCII, as Lucene does. */
export function foldToAscii(term: string): string {
  return term.replace(FOLDABLE, foldLetter);
}

export const asciiFolding: Configured = {
  options: ['preserve_original'],
  create(options) {
    if (!options.boolean('preserve_original', false)) return normalizing(foldToAscii);
    const both = expanding((token) => {
      const term = foldToAscii(token.term);
      return term === token.term ? [{}] : [{ term }, {}];
    });
    return { ...both, normalize: foldToAscii, inRules: foldToAscii };
  },
};
