"""The tagger's forward pass: two-way LSTMs over the words' features, and a score for each value of each tag."""

from treeditor.plugin.learning import (
    Array,
    Arrays,
    Dropout,
    bilstm,
    bilstm_shapes,
    concatenate,
    embed,
    linear,
    no_dropout,
    relu,
)

LAYERS, EMBEDDING, UNITS, HIDDEN = 2, 96, 96, 256
_LSTM = ("feed", "loop", "bias")


def shapes(features: int, values: int) -> dict[str, tuple[int, ...]]:
    found: dict[str, tuple[int, ...]] = {"embedding": (features, EMBEDDING)}
    for layer in range(LAYERS):
        sizes = bilstm_shapes(2 * UNITS if layer else EMBEDDING, UNITS)
        found |= {f"{name}{layer}": size for name, size in zip(_LSTM, sizes, strict=True)}
    return found | {
        "hidden": (2 * UNITS + EMBEDDING, HIDDEN),
        "hidden_bias": (HIDDEN,),
        "output": (HIDDEN, values),
        "output_bias": (values,),
    }


def forward(weights: Arrays, words: Array, drop: Dropout = no_dropout) -> Array:
    """From (word, sentence, feature) to (word, sentence, value)."""
    states = embedded = drop(embed(weights["embedding"], words))
    for layer in range(LAYERS):
        states = drop(bilstm(states, *(weights[f"{name}{layer}"] for name in _LSTM)))
    hidden = relu(linear(concatenate([states, embedded]), weights["hidden"], weights["hidden_bias"]))
    return linear(hidden, weights["output"], weights["output_bias"])
