"""The window's features. Each is a module with `install(window)`, as a plugin's `windows` hook is."""

from importlib import import_module

from treeditor.gui.window import MainWindow
from treeditor.model.sheet import Problem

# In the order of their menu entries and tabs.
_BEFORE_PLUGINS = (
    *(
        "files",
        "editing",
        "going",
        "view",
        "references",
        "translation",
        "passage",
        "inspector",
        "corrections",
        "problems",
        "word_edits",
        "conllu",
        "validation",
    ),
    *(
        "review",
        "assistance",
        "search",
        "everywhere",
        "crossings",
        "compare",
        "table",
        "published",
        "unaligned",
        "watch",
    ),
    *("exporting", "corpora", "welcome", "keyboard"),
)
_AFTER_PLUGINS = ("preferences", "help")


def import_features() -> None:
    for name in (*_BEFORE_PLUGINS, *_AFTER_PLUGINS):
        import_module(f"{__name__}.{name}")


def install_features(window: MainWindow) -> None:
    for name in _BEFORE_PLUGINS:
        import_module(f"{__name__}.{name}").install(window)
    failures = []
    for offer in window.workspace.registry.offers("windows").values():
        try:
            offer.load()(window)
        except Exception as error:
            failures.append(Problem(str(offer.failure(error))))
    window.set_problems("plugins", failures)
    for name in _AFTER_PLUGINS:
        import_module(f"{__name__}.{name}").install(window)
