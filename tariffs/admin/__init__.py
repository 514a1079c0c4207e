from tariffs.admin import (
    charges,
    decrees,
    definitions,
    home,
    parameters,
    programmes,
    riders,
    schedules,
    versions,
    vocabulary,
)

__all__ = [
    "charges",
    "decrees",
    "definitions",
    "home",
    "parameters",
    "programmes",
    "riders",
    "schedules",
    "versions",
    "vocabulary",
]
