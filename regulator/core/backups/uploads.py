"""The uploaded files of a backup."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import ZipFile

from django.conf import settings
from django.db import models

from regulator.core.backups import tables

_FOLDER = "uploads/"


def pack(archive: ZipFile) -> set[str]:
    """Add every upload, and return their names as rows give them."""
    names = set()
    for path in sorted(settings.MEDIA_ROOT.rglob("*")):
        if path.is_file() and path.suffix != ".partial":
            name = path.relative_to(settings.MEDIA_ROOT).as_posix()
            archive.write(path, _FOLDER + name)
            names.add(name)
    return names


def absent(*, present: set[str]) -> Iterator[str]:
    """Each file that a row names and that is not among those present, with that row."""
    for model in tables.kept():
        for field in model._meta.concrete_fields:
            if isinstance(field, models.FileField):
                named = model._base_manager.filter(**{f"{field.name}__gt": ""})
                for pk, name in named.values_list("pk", field.name).iterator():
                    if name not in present:
                        yield f"{name} ({model._meta.verbose_name} {pk})"


@contextmanager
def unpacked(archive: ZipFile) -> Iterator[int]:
    """Put the files in place, and take them away again if the block fails. Gives their number."""
    members = [name for name in archive.namelist() if name.startswith(_FOLDER)]
    settings.MEDIA_ROOT.mkdir(parents=True, exist_ok=True)
    placed: list[Path] = []

    def place(source: str, target: str) -> None:
        if not Path(target).exists():
            placed.append(Path(target))
        shutil.move(source, target)

    try:
        with TemporaryDirectory(dir=settings.MEDIA_ROOT) as folder:
            archive.extractall(folder, members)
            if members:
                source = Path(folder, _FOLDER)
                shutil.copytree(
                    source, settings.MEDIA_ROOT, copy_function=place, dirs_exist_ok=True
                )
        yield len(members)
    except BaseException:
        for path in placed:
            path.unlink(missing_ok=True)
        raise
