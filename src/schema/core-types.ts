import { dateType } from './date-type.js';
import type { FieldType } from './field.js';
import { booleanType, numberType } from './number-types.js';
import { keywordType, textType } from './string-types.js';

export function coreFieldTypes(): Record<string, FieldType> {
  return {
    text: textType,
    keyword: keywordType,
    boolean: booleanType,
    date: dateType,
    double: numberType(Number),
    float: numberType(Math.fround),
    long: numberType(Number, 64),
    integer: numberType(Number, 32),
    short: numberType(Number, 16),
    byte: numberType(Number, 8),
  };
}
