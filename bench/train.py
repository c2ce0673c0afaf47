"""LightGBM's side of train.mjs. Each line of input names a file of rows; the answer is CPU seconds and test scores."""
import json
import sys
import time

import lightgbm
import numpy

SETTINGS = dict(objective="lambdarank", num_leaves=31, learning_rate=0.1, min_data_in_leaf=20, num_threads=1, verbose=-1)

for line in sys.stdin:
    job = json.loads(line)
    train, test = (numpy.fromfile(job[key], dtype=numpy.float32).reshape(-1, job["width"] + 1) for key in ("train", "test"))
    features, grades = train[:, 1:].copy(), train[:, 0].copy()
    started = time.process_time()
    model = lightgbm.train(SETTINGS, lightgbm.Dataset(features, grades, group=job["groups"]), 100)
    seconds = time.process_time() - started
    scores = model.predict(test[:, 1:], num_threads=1).tolist()
    print(json.dumps({"seconds": seconds, "scores": scores, "version": lightgbm.__version__}), flush=True)
