"""Writes test/models/fixtures/trainers.json: tiny models from the real trainers, with their own predictions.

Needs xgboost, lightgbm and catboost. The rows are synthetic and seeded.
"""

import json
import tempfile
from pathlib import Path

import catboost
import lightgbm
import numpy as np
import xgboost

random = np.random.default_rng(7)
X = np.round(random.normal(size=(400, 4)), 2)
X[:, 3] = random.integers(0, 40, 400)
X[random.random(400) < 0.2, 1] = 0
y = X[:, 0] * X[:, 1] + np.sin(X[:, 3]) + X[:, 2]
gaps = random.random(400) < 0.15
X[gaps, 2] = np.nan
y[gaps] += 4
LABELS = {"real": y, "binary": (y > 0.5) * 1, "count": np.floor(np.abs(y) * 2)}
ROWS = np.vstack([X[:9], [[np.nan] * 4, [0, 0, 0, 0], [1e-36, -1e-36, 9, -0.5], [-9, 9, np.nan, 7.9], [1, 1, 1, 99]]])
cases = []


def record(name, model, margins, scores, shap=None, **more):
    case = {"name": name, "model": model, "margins": margins.tolist(), "scores": scores.tolist(), **more}
    cases.append(case if shap is None else {**case, "shap": np.round(shap.astype(float), 6).tolist()})


def add_lightgbm(name, labels, **params):
    data = lightgbm.Dataset(X, LABELS[labels], categorical_feature=[3])
    common = {"num_leaves": 6, "verbose": -1, "min_data_per_group": 5, "learning_rate": 0.5, "num_threads": 1}
    model = lightgbm.train({**common, **params}, data, 3)
    shap = None if params.get("linear_tree") else model.predict(ROWS, pred_contrib=True)
    results = model.predict(ROWS, raw_score=True), model.predict(ROWS), shap
    importance = {kind: model.feature_importance(kind).tolist() for kind in ("split", "gain")}
    record(f"lightgbm {name}", model.model_to_string().split("\nparameters:")[0], *results, importance=importance)
    if name in ("linear leaves", "binary"):
        record(f"lightgbm {name}, JSON", json.dumps(model.dump_model(), separators=(",", ":")), *results)


def add_xgboost(name, labels, types="qqqc", dump=False, rows=ROWS, train=X, **params):
    def matrix(values, label=None):
        return xgboost.DMatrix(values, label, feature_types=list(types), enable_categorical=True)

    shape = {} if params.get("booster") == "gblinear" else {"max_depth": 3}
    model = xgboost.train({"nthread": 1, **shape, **params}, matrix(train, LABELS[labels]), 3)
    text = f"[{','.join(model.get_dump(dump_format='json', with_stats=True))}]" if dump else model.save_raw("json").decode()
    shap = model.predict(matrix(rows), pred_contribs=True) if shape else None
    record(f"xgboost {name}", text, model.predict(matrix(rows), output_margin=True), model.predict(matrix(rows)), shap)


def add_catboost(name, labels, kind, **params):
    model = catboost.CatBoost({"iterations": 3, "depth": 3, "verbose": False, "allow_writing_files": False, **params})
    model.fit(X, LABELS[labels])
    with tempfile.TemporaryDirectory() as folder:
        model.save_model(f"{folder}/model.json", format="json")
        saved = json.loads(Path(folder, "model.json").read_text())
    saved["model_info"] = {"params": {"loss_function": saved["model_info"]["params"]["loss_function"]}}
    scores = model.predict(ROWS, prediction_type=kind)
    shap = model.get_feature_importance(catboost.Pool(ROWS), type="ShapValues")
    margins = model.predict(ROWS, prediction_type="RawFormulaVal")
    record(f"catboost {name}", json.dumps(saved, separators=(",", ":")), margins, scores[:, 1] if scores.ndim > 1 else scores, shap)


add_lightgbm("binary", "binary", objective="binary", sigmoid=0.7)
add_lightgbm("linear leaves", "real", objective="regression", linear_tree=True)
add_lightgbm("square root", "real", objective="regression", reg_sqrt=True, zero_as_missing=True)
add_lightgbm("poisson", "count", objective="poisson", use_missing=False)
add_lightgbm("cross-entropy lambda", "binary", objective="cross_entropy_lambda")
add_lightgbm("forest", "binary", objective="binary", boosting="rf", bagging_freq=1, bagging_fraction=0.7)
add_xgboost("logistic", "binary", objective="binary:logistic")
add_xgboost("raw logit", "binary", objective="binary:logitraw", types="qqqq")
add_xgboost("hinge", "binary", objective="binary:hinge", types="qqqq")
add_xgboost("poisson dart", "count", objective="count:poisson", booster="dart", rate_drop=0.5, one_drop=1)
add_xgboost("linear", "binary", objective="binary:logistic", booster="gblinear", types="qqqq")
add_xgboost("dump", "real", dump=True, base_score=0)
add_catboost("log loss", "binary", "Probability", loss_function="Logloss", nan_mode="Max")
add_catboost("depthwise", "real", "RawFormulaVal", loss_function="RMSE", grow_policy="Depthwise")
add_catboost("poisson", "count", "Exponent", loss_function="Poisson")

rows = [[None if np.isnan(value) else value for value in row] for row in ROWS.tolist()]
target = Path(__file__).parent.parent / "models/fixtures/trainers.json"
target.write_text(json.dumps({"rows": rows, "cases": cases}) + "\n")
