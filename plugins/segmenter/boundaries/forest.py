"""Boosted decision trees, trained by LightGBM and run without it.

Every feature is a number below 64 and no tree has more than 32 leaves. So a tree is stored as the set of leaves that
each value of each feature leaves open, and the leaf reached is the one bit that survives all the features.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from treeditor.plugin.learning import Array, Arrays

VALUES = 64
_LEAVES = 32
_ROWS_AT_ONCE = 256  # to stay in the processor's cache


class Forest(NamedTuple):
    open_leaves: Array  # feature, value, tree
    scores: Array  # tree, leaf

    @classmethod
    def named(cls, arrays: Arrays, name: str) -> "Forest":
        return cls(arrays[f"{name}.open_leaves"], arrays[f"{name}.scores"])

    def arrays(self, name: str) -> dict[str, Array]:
        return {f"{name}.open_leaves": self.open_leaves, f"{name}.scores": self.scores}

    def log_odds(self, rows: Array) -> Array:
        totals = np.zeros(len(rows))
        first_leaves = np.arange(len(self.scores)) * _LEAVES - 1
        for start in range(0, len(rows), _ROWS_AT_ONCE):
            columns = rows[start : start + _ROWS_AT_ONCE].T
            reached = self.open_leaves[0][columns[0]]
            for table, column in zip(self.open_leaves[1:], columns[1:], strict=True):
                reached &= table[column]
            bit = np.frexp(reached.astype(np.float32))[1]
            totals[start : start + _ROWS_AT_ONCE] = self.scores.take(first_leaves + bit).sum(axis=1)
        return totals


def grow(rows: Array, answers: Array, categorical: Sequence[int], trees: int) -> Forest:
    import lightgbm

    settings = {
        **{"objective": "binary", "num_leaves": _LEAVES, "learning_rate": 0.05, "feature_fraction": 0.3},
        **{"min_data_in_leaf": 20, "lambda_l2": 2, "cat_smooth": 20, "cat_l2": 20, "min_data_per_group": 30},
        **{"seed": 1, "deterministic": True, "force_col_wise": True, "verbose": -1, "use_missing": False},
    }
    data = lightgbm.Dataset(rows.astype(np.float32), answers, categorical_feature=list(categorical))
    grown = lightgbm.train(settings, data, trees).dump_model()["tree_info"]
    forest = Forest(
        np.full((rows.shape[1], VALUES, len(grown)), 2**_LEAVES - 1, np.uint32),
        np.zeros((len(grown), _LEAVES), np.float32),
    )
    for index, tree in enumerate(grown):
        forest.open_leaves[0, :, index] &= np.uint32(_store(tree["tree_structure"], forest, index))
    return forest


def _store(node: dict[str, Any], forest: Forest, tree: int) -> int:
    """Enter a subtree into the tables, and give the set of its leaves."""
    if "leaf_value" in node:
        leaf: int = node.get("leaf_index", 0)
        forest.scores[tree, leaf] = node["leaf_value"]
        return 1 << leaf
    left, right = (_store(node[side], forest, tree) for side in ("left_child", "right_child"))
    if node["decision_type"] == "==":
        goes_left = np.isin(np.arange(VALUES), [int(value) for value in str(node["threshold"]).split("||")])
    else:
        goes_left = np.arange(VALUES) <= node["threshold"]
    forest.open_leaves[node["split_feature"], :, tree] &= ~np.where(goes_left, np.uint32(right), np.uint32(left))
    return left | right
