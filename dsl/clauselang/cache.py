"""Keeps built rules between runs, so that a command need not parse and check them again. Losing it costs only time."""

import hashlib
import os
import shutil
import sys
import zlib
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar

from clauselang.errors import Source
from clauselang.host import Host
from clauselang.packing import Packer

T = TypeVar("T")
VERSIONS_KEPT = 8


def cache_folder() -> Path | None:
    """What is kept is pickled, so it goes in a folder that only this user can write to."""
    for place in (_usual_place, _temporary_place):
        with suppress(OSError, RuntimeError):
            folder = place()
            folder.mkdir(0o700, parents=True, exist_ok=True)
            status = folder.lstat()
            private = sys.platform == "win32" or (status.st_uid == os.getuid() and not status.st_mode & 0o022)
            if private and os.access(folder, os.W_OK):
                return folder
    return None


def _usual_place() -> Path:
    base = os.environ.get("LOCALAPPDATA") or os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache"
    return Path(base, "clauselang")


def _temporary_place() -> Path:
    import tempfile

    return Path(tempfile.gettempdir(), "clauselang" if sys.platform == "win32" else f"clauselang-{os.getuid()}")


def _fingerprint(sources: Iterable[Source], host: Host) -> str:
    """Any change to a rule, to the language or to what the host lends gives another."""
    digest = hashlib.sha256(sys.version.encode())
    for path in sorted(Path(__file__).parent.glob("*.*")):
        digest.update(path.read_bytes())
    lent = [(each.name, each.parameters, each.unit) for each in host.kernels.values()], host.notations
    for text in (repr(lent), *(f"{source.path}\0{source.text}\0" for source in sources)):
        digest.update(text.encode())
    return digest.hexdigest()[:24]


class Cache:
    """Without a ``folder`` it keeps nothing."""

    def __init__(self, sources: list[Source], host: Host, folder: Path | None) -> None:
        self.folder = folder and folder / _fingerprint(sources, host)
        self._packer = Packer(sources, host)

    def recall(self, name: str, compute: Callable[[], T]) -> T:
        if not self.folder:
            return compute()
        path = self.folder / hashlib.sha256(name.encode()).hexdigest()[:24]
        # A damaged pickle may raise anything.
        with suppress(Exception):
            return self._load(path)  # type: ignore[no-any-return]
        value = compute()
        with suppress(OSError, RecursionError):
            self._save(value, path)
        return value

    def _load(self, path: Path) -> Any:
        data = memoryview(path.read_bytes())
        if zlib.crc32(data[4:]).to_bytes(4) != data[:4]:
            raise ValueError(f"{path} is damaged")
        return self._packer.unpack(data[4:])

    def _save(self, value: object, path: Path) -> None:
        if not path.parent.is_dir():
            older = sorted(filter(Path.is_dir, path.parent.parent.iterdir()), key=lambda each: each.stat().st_mtime)
            for folder in older[:-VERSIONS_KEPT]:
                shutil.rmtree(folder, ignore_errors=True)
            path.parent.mkdir(exist_ok=True)
        data, draft = self._packer.pack(value), path.with_suffix(f".{os.getpid()}")
        draft.write_bytes(zlib.crc32(data).to_bytes(4) + data)
        draft.replace(path)
