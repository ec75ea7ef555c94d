"""Count the links of construct chains in each sentence."""

import argparse

import treeditor


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("range")


def run(arguments: argparse.Namespace) -> None:
    for sentence in treeditor.Corpus(data=arguments.data, project=arguments.project).sentences(arguments.range):
        print(sentence.title, sum(word.label == "compound:smixut" for word in sentence.words))
