"""Reading within a size limit, and writing so that a failure leaves the old file whole."""

import errno
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from xltruss.errors import refusal

MOST_FILE_BYTES = 50_000_000


def shipped_folder(name: str) -> Path:
    """Return `templates` or `workbook`: inside the package once it is installed, and beside it in a checkout."""
    package = Path(__file__).parent
    return package / name if (package / name).is_dir() else package.parent / name


def read_file(path: Path, most_bytes: int = MOST_FILE_BYTES) -> bytes:
    try:
        with path.open("rb") as stream:
            content = stream.read(most_bytes + 1)
    except FileNotFoundError:
        raise refusal("no_file", "", str(path)) from None
    except OSError as error:
        raise refusal("cannot_read", "", str(path), reason=error.strerror) from None
    if len(content) > most_bytes:
        raise refusal("file_too_large", "", str(path), megabytes=most_bytes // 1_000_000)
    return content


def _lock_file(path: Path) -> Path | None:
    """Return the mark that Excel or Calc leaves beside an open file."""
    marks = (path.with_name(f"~${path.name}"), path.with_name(f".~lock.{path.name}#"))
    return next((mark for mark in marks if mark.exists()), None)


@contextmanager
def _explaining(path: Path) -> Iterator[None]:
    try:
        yield
    except PermissionError:
        raise refusal("file_locked", "", str(path)) from None
    except OSError as error:
        if error.errno == errno.ENOSPC:
            raise refusal("disk_full", "", str(path)) from None
        raise refusal("cannot_write", "", str(path), reason=error.strerror) from None


def _write_draft(path: Path, draft: Path, content: bytes) -> None:
    if path.exists():
        if lock := _lock_file(path.resolve()):
            raise refusal("file_open", "", str(path), lock=lock.name)
        if not os.access(path, os.W_OK):
            raise PermissionError
    with draft.open("xb") as stream:
        stream.write(content)
        stream.flush()
        os.fsync(stream.fileno())
    if path.is_file():
        shutil.copymode(path, draft)


def write_files(contents: dict[Path, bytes]) -> None:
    """Write each beside its target, and only then rename them into place, so that none is ever half-written."""
    drafts = {path: path.resolve().with_name(f".xltruss-{os.urandom(4).hex()}.tmp") for path in contents}
    try:
        for path, draft in drafts.items():
            with _explaining(path):
                _write_draft(path, draft, contents[path])
        for path, draft in drafts.items():
            with _explaining(path):
                draft.replace(path.resolve())
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()


def write_file(path: Path, content: bytes) -> None:
    write_files({path: content})
