"""A converter plugin at work: loaded when first needed, checked, and not asked the same thing twice."""

import threading
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import TypeVar

from treeditor.model.attachment import is_tree
from treeditor.model.overrides import arcs_of
from treeditor.model.verse import Verse
from treeditor.pipeline.cache import TreeCache, open_cache
from treeditor.pipeline.conversion import Conversion, Converter, Passage, Setting
from treeditor.pipeline.memory import Memory
from treeditor.pipeline.plugins import Offer, PluginError, Registry

Result = TypeVar("Result")


class Engine:
    """It knows nothing of a project's corrections: what it gives depends on the passage and the setting alone."""

    def __init__(self, name: str | None, registry: Registry, setting: Callable[[], Setting]) -> None:
        self.name, self._registry, self._setting = name, registry, setting
        self._converter: Converter | None = None
        self._labels: tuple[str, ...] = ()
        self._lock = threading.RLock()  # the window prepares verses on a second thread
        self._conversions = Memory[Conversion]()
        self._continuations = Memory[set[int]](limit=4)  # the chapter on show, and those being prepared

    @property
    def labels(self) -> tuple[str, ...]:
        self._labels = self._labels or self._kept("labels", lambda converter: converter.labels)
        return self._labels

    @property
    def keeps_trees(self) -> bool:
        """Whether what it derives goes into the cache on disk."""
        return self._cache is not None

    def load(self) -> None:
        """Have the converter ready, so that the first sentence that is not in the cache need not wait for it."""
        self.ask(lambda converter: None)

    def continuing(self, chapter: tuple[Verse, ...]) -> set[int]:
        """Indexes of the verses that go on with the sentence of the verse before."""
        known = self._continuations.recall(chapter[0].ref, chapter)
        if known is None:
            known = self._kept(chapter, lambda converter: converter.continuing(chapter))
            self._continuations.remember(chapter[0].ref, chapter, known)
        return known

    def convert(self, passages: Sequence[Passage]) -> list[Conversion]:
        def convert(converter: Converter) -> list[Conversion]:
            if len(meanwhile := self._recall(missing)) == len(missing):  # by the thread that this one waited for
                return [meanwhile[passage.id] for passage in missing]
            conversions = converter.convert(missing)
            for passage, conversion in zip(missing, conversions, strict=True):
                if not is_tree(arcs_of(conversion.sentence)):
                    raise ValueError(f"its arcs for {passage.verses[0].ref} are not a tree")
                self._conversions.remember(passage.id, passage, conversion)
            return conversions

        found = self._recall(passages)
        missing = [passage for passage in passages if passage.id not in found]
        if missing:
            made = self.ask(convert) if passages[1:] else self._kept(missing, convert)  # nobody waits on a batch
            for passage, conversion in zip(missing, made, strict=True):
                found[passage.id] = self._conversions.remember(passage.id, passage, conversion)
        return [found[passage.id] for passage in passages]

    def _recall(self, passages: Sequence[Passage]) -> dict[str, Conversion]:
        return {each.id: known for each in passages if (known := self._conversions.recall(each.id, each))}

    @cached_property
    def _cache(self) -> TreeCache | None:
        return open_cache(self.name or "", self._registry, self._setting())

    def _kept(self, made_from: object, question: Callable[[Converter], Result]) -> Result:
        """The answer from the cache on disk, if there is one."""
        if (cache := self._cache) is None:
            return self.ask(question)
        key = cache.key(made_from)
        answer: Result | None = cache.get(key)
        if answer is None:
            answer = self.ask(question)
            if self._cache is cache:
                cache.put(key, answer)
        return answer

    def ask(self, question: Callable[[Converter], Result]) -> Result:
        offer = self._registry.offers("converters").get(self.name or "")
        if offer is None:
            raise PluginError(" ".join(("No converter plugin is installed.", *self._registry.failures)))
        with self._lock:
            if (converter := self._converter) is None:
                cache = self._cache
                converter = self._converter = blaming(offer, lambda: offer.load()(self._setting()))
                if cache and cache.still_holds():
                    cache.prune()
                else:  # the converter has read other files than those that the cache's keys stand for
                    self._cache = None
            return blaming(offer, lambda: question(converter))


def blaming(offer: Offer, work: Callable[[], Result]) -> Result:
    """Run a plugin's code. Whatever it raises becomes an error that names the plugin."""
    try:
        return work()
    except Exception as error:
        raise offer.failure(error) from error
