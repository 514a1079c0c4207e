from tariffs.admin import (
    charges,
    decrees,
    home,
    parameters,
    programmes,
    schedules,
    versions,
    vocabulary,
)

__all__ = [
    "charges",
    "decrees",
    "home",
    "parameters",
    "programmes",
    "schedules",
    "versions",
    "vocabulary",
]
