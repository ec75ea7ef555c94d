"""For a plugin's commands and trainers. These names are kept from release to release."""

from treeditor.cli.options import add_engine, workspace_of
from treeditor.cli.progress import progress_bar
from treeditor.cli.training import add_training_options, destination, positive

__all__ = ["add_engine", "add_training_options", "destination", "positive", "progress_bar", "workspace_of"]
