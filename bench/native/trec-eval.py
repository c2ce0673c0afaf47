"""Prints trec_eval's values as JSON. The arguments are a qrels file, a run file and the measures."""

import json
import sys

import pytrec_eval

with open(sys.argv[1]) as qrels, open(sys.argv[2]) as run:
    evaluator = pytrec_eval.RelevanceEvaluator(pytrec_eval.parse_qrel(qrels), sys.argv[3:])
    json.dump(evaluator.evaluate(pytrec_eval.parse_run(run)), sys.stdout)
