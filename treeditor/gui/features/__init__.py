"""The window's features. Each is a module with `install(window)`, as a plugin's `windows` hook is."""

from importlib import import_module

from treeditor.gui.window import MainWindow
from treeditor.model.sheet import Problem

# In the order of their menu entries and tabs.
_FIRST = ("files", "editing", "going", "view", "inspector", "corrections", "problems")
_THEN = ("word_edits", "validation", "review", "search", "everywhere", "compare", "table", "published", "watch")
_LAST = ("exporting", "corpora", "welcome")
_CLOSING = ("preferences", "help")


def install_features(window: MainWindow) -> None:
    import pkgutil

    known = (*_FIRST, *_THEN, *_LAST, *_CLOSING)
    here = [module.name for module in pkgutil.iter_modules(__path__)]
    for name in (*_FIRST, *_THEN, *(name for name in here if name not in known), *_LAST):
        if name in here:
            import_module(f"{__name__}.{name}").install(window)
    failures = []
    for offer in window.workspace.registry.offers("windows").values():
        try:
            offer.load()(window)
        except Exception as error:
            failures.append(Problem(str(offer.failure(error))))
    window.set_problems("plugins", failures)
    for name in _CLOSING:
        import_module(f"{__name__}.{name}").install(window)
