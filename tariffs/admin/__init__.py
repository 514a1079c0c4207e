from tariffs.admin import (
    charges,
    deadlines,
    decrees,
    definitions,
    home,
    interpretations,
    parameters,
    programmes,
    riders,
    schedules,
    versions,
    vocabulary,
)

__all__ = [
    "charges",
    "deadlines",
    "decrees",
    "definitions",
    "home",
    "interpretations",
    "parameters",
    "programmes",
    "riders",
    "schedules",
    "versions",
    "vocabulary",
]
