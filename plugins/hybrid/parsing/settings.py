"""How the parser is trained and run. The values were chosen on fold 0."""

from typing import NamedTuple

FOLDS = 10
BEAM = 6


class Sizes(NamedTuple):
    embedding: int = 48
    memory: int = 48  # the LSTM's units in each direction
    hidden: int = 96


class Settings(NamedTuple):
    networks: int  # trained from different seeds; their scores are averaged
    epochs: int
    dropout: float
    word_dropout: float  # how often a lemma, root or form is hidden
    sizes: Sizes = Sizes()
    rate: float = 0.012
    batch: int = 256  # tokens


FULL = Settings(networks=3, epochs=7, dropout=0.1, word_dropout=0.35)
QUICK = Settings(networks=1, epochs=3, dropout=0.05, word_dropout=0.2, sizes=Sizes(memory=32))
