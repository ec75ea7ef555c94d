"""The keys by which matches are counted. They are Grew's: `X.lemma`, `e.label`, `V#S#O`, `X -> Y`, `length(X,Y)`."""

import re
from collections.abc import Callable, Mapping
from functools import cache, partial

import numpy as np

from treeditor.workbench.search.columns import Numbers
from treeditor.workbench.search.features import Feature, OwnNames, find_feature, resolved, shown, unknown_feature
from treeditor.workbench.search.labels import LABEL_FEATURES
from treeditor.workbench.search.query import SENTENCE, Query, QueryError
from treeditor.workbench.search.volume import Kind, Volume

Grouping = Callable[[Volume, Mapping[str, Numbers]], list[str]]  # given each name's node in each match, their values

_NAME = r"\s*([^\W\d]\w*\$?)\s*"


def grouping(key: str, query: Query, own: OwnNames) -> Grouping:
    names = [name for name in query.pattern.names if query.kinds[name] in ("word", "phrase")]

    def word(name: str) -> str:
        if name not in names or query.kinds[name] != "word":
            raise QueryError(f"The query has no word {name}. Its names are {', '.join(names) or 'none'}.")
        return name

    key = key.strip()
    if found := re.fullmatch(rf"(length|delta)\s*\({_NAME},{_NAME}\)", key):
        return partial(_distance, found[1], word(found[2]), word(found[3]))
    if found := re.fullmatch(rf"{_NAME}(<?)->{_NAME}", key):
        return partial(_link, word(found[1]), word(found[3]), bool(found[2]))
    if "#" in key:
        return partial(_order, [word(name.strip()) for name in key.split("#")])
    if "[gap" in key or "{" in key:
        raise QueryError("Counting by intervals, or by whether a request holds, is not supported.")
    name, _, features = key.partition(".") if "." in key else ("", "", key)
    if arc := next((arc for arc in query.arcs if name and arc.name == name), None):
        if features in ("length", "delta"):
            return partial(_distance, features, word(arc.head), arc.dependent)
        if features not in LABEL_FEATURES:
            raise QueryError(f"An arc has no “{features}”. It has {', '.join(LABEL_FEATURES)}, length and delta.")
        name, features = arc.holder, LABEL_FEATURES[features]
    elif (name := SENTENCE if name == "meta" else name) not in (SENTENCE, *names):
        raise QueryError(f"The query has no {name}. Its names are {', '.join(names) or 'none'}.")
    kind, chosen = query.kinds[name], []
    for each in features.split("/"):  # X.ExtPos/upos is the first of them that X has
        each = resolved(kind, each.strip().replace("[", "__").rstrip("]"), own)
        if (feature := find_feature(kind, each)) is None:
            example = f"{names[0]}.lemma or book" if names else "book"
            raise QueryError(f"{unknown_feature(kind, each, own)} Count by a key such as {example}.")
        chosen.append(feature)
    return partial(_value, name, kind, chosen)


def _value(name: str, kind: Kind, features: list[Feature], volume: Volume, nodes: Mapping[str, Numbers]) -> list[str]:
    values = [""] * len(nodes[name])
    for feature in features:
        show = cache(partial(shown, feature))
        for column in feature.columns:
            texts = volume.table(kind).values(column, nodes[name])
            values = [value or show(text) for value, text in zip(values, texts, strict=True)]
    return values


def _distance(measure: str, one: str, other: str, volume: Volume, nodes: Mapping[str, Numbers]) -> list[str]:
    delta = nodes[other] - nodes[one]
    return list(map(str, (np.abs(delta) if measure == "length" else delta).tolist()))


def _order(names: list[str], volume: Volume, nodes: Mapping[str, Numbers]) -> list[str]:
    orders = np.argsort(np.stack([nodes[name] for name in names], axis=1), axis=1, kind="stable")
    return [" << ".join(names[index] for index in order) for order in orders.tolist()]


def _link(one: str, other: str, either_way: bool, volume: Volume, nodes: Mapping[str, Numbers]) -> list[str]:
    heads = volume.links("word", "head", "word")
    down, up = heads[nodes[other]] == nodes[one], (heads[nodes[one]] == nodes[other]) & either_way
    labels = zip(*(volume.words.values("deprel", nodes[name]) for name in (other, one)), down, up, strict=True)
    return [below if is_down else f"-{above}" if is_up else "" for below, above, is_down, is_up in labels]
