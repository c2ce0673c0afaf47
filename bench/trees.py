"""Trains the models of trees.mjs into a folder, and times LightGBM's and XGBoost's own prediction on one thread."""

import json
import os
import sys
import time
from pathlib import Path

os.environ["OMP_NUM_THREADS"] = "1"
import lightgbm
import numpy as np
import xgboost

folder, trees, windows = Path(sys.argv[1]), int(sys.argv[2]), [int(size) for size in sys.argv[3:]]
random = np.random.default_rng(1)
X = random.normal(size=(9000, 40)).astype(np.float32)
y = np.sin(X @ random.normal(size=40) / 4) + X[:, 0] * X[:, 1] + random.normal(size=len(X)) / 2
train, labels, rows = X[:5000], y[:5000], X[5000:]

# Each trainer's default shape: 31 leaves, and depth 6.
light = lightgbm.train({"verbose": -1, "num_threads": 1}, lightgbm.Dataset(train, labels), trees)
light.save_model(folder / "LightGBM")
boost = xgboost.train({"nthread": 1, "eta": 0.1}, xgboost.DMatrix(train, labels), trees)
(folder / "XGBoost").write_bytes(boost.save_raw("json"))


def nanoseconds(predict, window):
    """The best of several passes over all rows, per tree and row."""
    best = float("inf")
    for _ in range(5):
        start = time.process_time_ns()
        for at in range(0, len(rows), window):
            predict(rows[at : at + window])
        best = min(best, time.process_time_ns() - start)
    return best / len(rows) / trees


natives = {"LightGBM": lambda part: light.predict(part, num_threads=1), "XGBoost": boost.inplace_predict}
results = {
    name: {"scores": predict(rows).tolist(), "times": [nanoseconds(predict, window) for window in windows]}
    for name, predict in natives.items()
}
(folder / "native.json").write_text(json.dumps({"rows": rows.tolist(), "results": results}))
