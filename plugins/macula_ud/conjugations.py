"""The values of `Term.form`: a verb's conjugation, by its letter in the Open Scriptures morphology."""

PERFECT, WEQATAL, IMPERFECT, WAYYIQTOL = "p", "q", "i", "w"
IMPERATIVE, JUSSIVE, COHORTATIVE = "v", "j", "h"
PARTICIPLE, PASSIVE_PARTICIPLE = "r", "s"
INFINITIVE, INFINITIVE_ABSOLUTE = "c", "a"
