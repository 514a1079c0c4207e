"""The column mappings that come with the product."""

from pathlib import Path
from typing import Any

import yaml

from billing.models import ColumnMapping
from regulator.core.models import Jurisdiction
from tariffs.models import Shipment


def install(**_signal: Any) -> None:
    """Each is delivered once, so that staff may change or delete it."""
    for entry in yaml.safe_load(Path(__file__).with_name("mappings.yaml").read_bytes()):
        registers, code = entry.pop("registers"), entry.pop("code")
        entry["jurisdiction"] = Jurisdiction.objects.filter(code=entry["jurisdiction"]).first()
        if entry["jurisdiction"] and Shipment.objects.get_or_create(label=f"mapping/{code}")[1]:
            mapping, is_new = ColumnMapping.objects.get_or_create(code=code, defaults=entry)
            for label, measure in registers.items() if is_new else ():
                mapping.registers.create(label=label, measure=measure)
