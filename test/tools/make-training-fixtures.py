"""Writes test/train/fixtures/peers.json: what other programs make of small, seeded, synthetic inputs.

Needs pytrec_eval, lightgbm, scikit-learn and scipy. The arguments are the command that runs RankLib.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

import lightgbm
import numpy as np
import pytrec_eval
from scipy import stats
from sklearn.linear_model import Ridge
from sklearn.svm import LinearSVC

random = np.random.default_rng(7)


def trec_eval():
    """Scores tie often, some hits are unjudged, some judged documents are not found, and one query has none relevant."""
    some = lambda most: [f"d{i}" for i in random.permutation(20)[: random.integers(1, most)]]
    qrels = {f"q{q}": {doc: int(random.integers(0, 4)) * (q > 0) for doc in some(16)} for q in range(8)}
    run = {query: {doc: float(random.integers(0, 6)) for doc in some(20)} for query in qrels}
    names = {"ndcg", "ndcg_cut.5", "map", "map_cut.5", "recip_rank", "P.5", "P.15", "recall.5", "set_F"}
    values = {level: pytrec_eval.RelevanceEvaluator(qrels, names, level).evaluate(run) for level in (1, 2)}
    return {"qrels": qrels, "run": run, "values": values}


# Each list is the grades of one ranking, best first.
lists = [[0, 0, 0], [2], *(random.choice(5, size, p=[0.5, 0.2, 0.1, 0.1, 0.1]).tolist() for size in (3, 4, 7, 9, 12, 15))]


def ranklib(metric):
    with tempfile.TemporaryDirectory() as folder:
        rows, out = Path(folder, "rows"), Path(folder, "out")
        rows.write_text("".join(f"{grade} qid:{q} 1:1\n" for q, grades in enumerate(lists) for grade in grades))
        subprocess.run([*sys.argv[1:], "-test", rows, "-metric2T", metric, "-idv", out], check=True, capture_output=True)
        return [float(line.split()[2]) for line in out.read_text().splitlines()[:-1]]


def lightgbm_metrics():
    grades = np.concatenate(lists)
    order = -np.arange(len(grades), dtype=float)
    data = lightgbm.Dataset(order[:, None], grades, group=[len(one) for one in lists], init_score=order)
    booster = lightgbm.Booster({"objective": "lambdarank", "metric": ["ndcg", "map"], "eval_at": [3, 10], "verbose": -1}, data)
    return {name: value for _, name, value, _ in booster.eval_train()}


# Queries of two rows, in which the order of ties changes no gradient.
X = random.integers(1, 9, size=(240, 3)).astype(float)
y = np.clip(np.round((X[:, 0] - X[:, 1] / 2 + X[:, 2] % 3) / 2 + random.normal(size=len(X)) / 2), 0, 4)
holed = np.where(random.random(X.shape) < 0.15, np.nan, X)


def boosted(objective, rows, **more):
    settings = dict(objective=objective, num_leaves=5, min_data_in_leaf=0, min_data_in_bin=1, lambda_l2=5, verbose=-1)
    data = lightgbm.Dataset(rows, y, group=[2] * (len(y) // 2))
    return lightgbm.train({**settings, **more}, data, 5).predict(rows[:40]).round(6).tolist()


def svm(l2):
    pairs = np.array([(X[i] - X[i + 1]) * np.sign(y[i] - y[i + 1]) for i in range(0, len(y), 2) if y[i] != y[i + 1]])
    cost = 1 / (2 * l2 * (len(y) // 2)) / 2
    fit = LinearSVC(C=cost, fit_intercept=False, tol=1e-12, dual=False)
    return fit.fit(np.vstack([pairs, -pairs]), [1] * len(pairs) + [-1] * len(pairs)).coef_[0].tolist()


def paired(count):
    before, after = random.random(count).round(3), (random.random(count) + 0.15).round(3)
    test = stats.ttest_rel(after, before)
    flips = stats.permutation_test((after - before,), np.mean, permutation_type="samples", n_resamples=2**18)
    return dict(before=before.tolist(), after=after.tolist(), t=test.pvalue, interval=test.confidence_interval(), flips=flips.pvalue)


scaled = (X - X.mean(0)) / X.std(0)
fixtures = {
    "trecEval": trec_eval(),
    "lists": lists,
    "ranklib": {metric: ranklib(metric) for metric in ("NDCG@5", "DCG@5", "ERR@5", "MAP", "RR@5", "P@5")},
    "lightgbm": lightgbm_metrics(),
    "rows": X.astype(int).tolist(),
    "holes": np.argwhere(np.isnan(holed)).tolist(),
    "grades": y.astype(int).tolist(),
    "predictions": {
        "mart": boosted("regression", X),
        "martWithHoles": boosted("regression", holed),
        "martMonotone": boosted("regression", X, monotone_constraints=[1, -1, 1]),
        # Under a penalty, LightGBM drops a feature from a whole branch once it gains nothing there.
        "lambdamart": boosted("lambdarank", X, lambda_l2=0),
        "ridge": Ridge(alpha=30).fit(scaled, y).predict(scaled[:40]).round(6).tolist(),
    },
    "svmWeights": svm(0.1),
    "paired": [paired(count) for count in (2, 3, 8, 13, 40)],
    "signTests": [[wins, losses, stats.binomtest(wins, wins + losses).pvalue] for wins, losses in ((9, 1), (4, 4), (560, 640))],
}
lines = ",\n".join(f"{json.dumps(key)}:{json.dumps(value, separators=(',', ':'))}" for key, value in fixtures.items())
(Path(__file__).parent.parent / "train/fixtures/peers.json").write_text("{\n" + lines + "\n}\n")
