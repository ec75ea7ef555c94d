"""Train a model. With none named, the converter's learned engine."""

import argparse

from treeditor.model.errors import TreeditorError
from treeditor.pipeline.plugins import installed

_DEFAULT = "converter"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    # Each model has its own options, so they are parsed once it is known: until then nothing counts as one.
    parser.prefix_chars = "\0"
    parser.add_argument("options", nargs="*")


def run(arguments: argparse.Namespace) -> int | None:
    trainers, options = installed().offers("trainers"), list(arguments.options)
    name = options.pop(0) if options and not options[0].startswith("-") else _DEFAULT
    known = f"The models are {', '.join(trainers)}."
    if name not in trainers:
        raise TreeditorError(f"There is no model “{name}” to train. {known}")
    trainer = trainers[name].load()
    parser = argparse.ArgumentParser(prog=f"treeditor train {name}", description=trainer.__doc__, epilog=known)
    trainer.add_arguments(parser)
    status: int | None = trainer.run(parser.parse_args(options, arguments))
    return status
