"""OpenEI's Utility Rate Database as a law file. docs/urdb.md says how each field is read."""

from tariffs.lawfiles.urdb.converting import Converted, convert

__all__ = ["Converted", "convert"]
