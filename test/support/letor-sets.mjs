import { readLetor } from '../../dist/train.js';
import { readShared } from './shared-data.mjs';

/** The two public learning-to-rank sets, each with its `training` and `test` queries. */
export function readLetorSets() {
  const mq2008 = (part) => readLetor(readShared(`data/letor/mq2008-fold1/${part}.txt.gz`));
  const example = (part, suffix = '') => {
    const path = `data/letor/lightgbm-lambdarank/rank.${part}`;
    return readLetor(readShared(path + suffix), { groups: readShared(`${path}.query`) });
  };
  return {
    MQ2008: { training: mq2008('train'), test: mq2008('test') },
    "LightGBM's example": { training: example('train', '.gz'), test: example('test') },
  };
}
