"""The register as YAML, both ways. docs/law-format.md describes the format."""

from tariffs.lawfiles.exporting import export_law
from tariffs.lawfiles.loading import Loaded, load_law

__all__ = ["Loaded", "export_law", "load_law"]
