import { hashText } from '../support/hash-text.js';
import { isObject } from '../support/json.js';
import { toNumber } from '../support/options.js';
import { badValue, MARKER_LAYOUT, type FieldType } from './field.js';

// A feature's name is a term of the field, so that its documents are found without a scan. The column holds pairs:
// the hash of a name, and the top 17 bits of its float32 value, which is the precision that Lucene keeps.

function encodeFeature(value: number): number {
  return new Uint32Array(Float32Array.of(value).buffer)[0] >>> 15;
}

/** The value of a code, by arithmetic on its exponent and its eight bits of fraction. */
export function decodeFeature(code: number): number {
  return (256 + (code & 255)) * 2 ** ((code >> 8) - 135);
}

function featureType(several: boolean): FieldType {
  return {
    options: ['positive_score_impact'],
    create(options, { name }) {
      const positive = options.boolean('positive_score_impact', true);
      return {
        isOneValue: () => true,
        write(value, buffer, doc) {
          if (several && !isObject(value)) badValue(name, 'an object of numbers', value);
          const entries = Object.entries(several ? (value as object) : { '': value }).filter(
            (entry) => entry[1] !== null,
          );
          const codes = entries.map(([, given]) => {
            const code = encodeFeature(positive ? toNumber(given) : 1 / Math.fround(toNumber(given)));
            return code > 255 && code < 0xff00 ? code : badValue(name, 'numbers above 0', given);
          });
          entries.forEach(([key], i) => {
            buffer.terms(name, MARKER_LAYOUT).addTerm(doc, key);
            buffer.addNumber(name, 'written', doc, hashText(key));
            buffer.addNumber(name, 'written', doc, codes[i]);
          });
        },
      };
    },
  };
}

export const rankFeatureType: FieldType = /* @__PURE__ */ featureType(false);
export const rankFeaturesType: FieldType = /* @__PURE__ */ featureType(true);
