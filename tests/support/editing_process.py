"""What the processes do that tests start and kill."""

import random
from itertools import count

from support.project import edit, erase, note
from treeditor.project.store import Project

UNITS = [f"GEN/00{chapter}/00{verse}" for chapter in (1, 2, 3) for verse in (1, 2)]


def numbered_edit(number):
    chance = random.Random(number)
    units = chance.sample(UNITS, chance.choice([1, 1, 3, 5]))
    return edit(*[erase(unit) if chance.random() < 0.3 else note(unit, number) for unit in units])


def edit_for_ever(folder, first, acknowledgements):
    project = Project(folder, "Ann")
    for number in count(first):
        project.apply(numbered_edit(number))
        acknowledgements.send(number)


def edit_many(folder, name, times):
    project = Project(folder, name)
    for number in range(times):
        project.apply(edit(*[note(unit, number, key=f"{name}{number}") for unit in UNITS[:2]]))
