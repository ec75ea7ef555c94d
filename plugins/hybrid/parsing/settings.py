"""How the parser is trained and run. The values were chosen on fold 0 by position and fold 1 by chapter."""

from typing import NamedTuple

FOLDS = 10
BEAM = 6
# What a network is shown of a state. The number is also the format of its model file.
TOP_OF_STACK, WHOLE_STACK = 1, 2


class Sizes(NamedTuple):
    embedding: int = 48
    memory: int = 48  # the LSTM's units in each direction
    hidden: int = 96
    layers: int = 2  # of the LSTM


class Settings(NamedTuple):
    networks: int  # trained from different seeds; their scores are averaged
    epochs: int
    dropout: float
    word_dropout: float  # how often a lemma, root or form is hidden
    sizes: Sizes = Sizes()
    rate: float = 0.007
    batch: int = 256  # tokens
    weight_decay: float = 0.15
    supertags: float = 1.0  # the weight in the loss of guessing each token's supertag
    view: int = WHOLE_STACK


FULL = Settings(networks=3, epochs=7, dropout=0.1, word_dropout=0.35)
QUICK = Settings(
    networks=1,
    epochs=3,
    dropout=0.05,
    word_dropout=0.2,
    sizes=Sizes(memory=32, layers=1),
    rate=0.012,
    weight_decay=0,
    supertags=0,
    view=TOP_OF_STACK,
)
