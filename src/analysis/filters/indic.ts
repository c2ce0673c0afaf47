/**
 * Sequences that look like one letter, and that letter, after the tables of the Unicode Standard's chapter on Indic
 * scripts. There is one row per block of 128 code points from U+0900. Each character is given by its place in the
 * block, as two hexadecimal digits, and ff is the zero-width joiner.
 */
const COMPOSITIONS = [
  '053e4511 053e4612 053e4713 053e4814 053e06 054572 054604 054911 054a12 054b13 054c14 064511 064612 064713 064814 ' +
    '09410a 0f450d 0f460e 0f4710 153c58 163c59 173c5a 1c3c5b 213c5c 223c5d 283c29 2b3c5e 2f3c5f 303c31 333c34 ' +
    '3e4549 3e464a 3e474b 3e484c',
  '053e06 213c5c 223c5d 244dff4e 2f3c5f 473e4b 47574c',
  '053e06 054810 054c14 163c59 173c5a 1c3c5b 2b3c5e 414142 723f07 724008 72470f 734109 73420a 734b13',
  '053e4511 053e4713 053e4814 053e06 05450d 05470f 054810 054911 054b13 054c14 064511 064713 064814 3e4549 3e474b 3e484c',
  '053e06 0f5710 135714 213c5c 223c5d 473e4b 47574c',
  '09570a 125714 463e4a 46574c 473e4b',
  '124c14 125513 35412e 465547 465648',
  '124c14 3f5540 4642554b 46424a 465547 465648 4a554b',
  '075708 09570a 0e4610 123e13 125714 234dff7a 284dff7b 304dff7c 324dff7d 334dff7e 463e4a 464648 46574c 473e4b',
];

let composed: Map<string, string> | undefined;
let sequences: RegExp | undefined;

/** Gives one spelling to letters that Indic scripts can write in several ways. */
export function normalizeIndic(term: string): string {
  composed ??= new Map(
    COMPOSITIONS.flatMap((row, block) =>
      row.split(' ').map((entry) => {
        const letters = entry.replace(/../g, (place) =>
          String.fromCharCode(place === 'ff' ? 0x200d : 0x900 + 128 * block + parseInt(place, 16)),
        );
        return [letters.slice(0, -1), letters.slice(-1)] as const;
      }),
    ),
  );
  sequences ??= new RegExp([...composed.keys()].join('|'), 'g');
  return term.replace(sequences, (sequence) => composed!.get(sequence)!);
}
