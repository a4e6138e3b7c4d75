"""Excel gives a web address for a workbook in a OneDrive folder. This finds the file on the disk."""

import os
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from urllib.parse import unquote

# Each kind of account: where the user's own folders start in an address, its variable on Windows, its folder on a Mac.
_ACCOUNTS = (
    (r"https://d\.docs\.live\.net/[^/]+/", "OneDriveConsumer", r"OneDrive(-Personal|-Pessoal)?"),
    (
        r"https://[^/]+-my\.sharepoint\.[^/]+/personal/[^/]+/[^/]+/",
        "OneDriveCommercial",
        r"OneDrive-(?!Pe[rs]so[na]).+",
    ),
)


def _candidates(address: str, mounts: Mapping[str, str]) -> Iterator[Path]:
    for start, variable, on_mac in _ACCOUNTS:
        if match := re.match(start, address, re.IGNORECASE):
            roots = [Path(root) for root in [os.environ.get(variable) or os.environ.get("OneDrive")] if root]  # noqa: SIM112
            roots += [root for root in Path.home().glob("Library/CloudStorage/*") if re.fullmatch(on_mac, root.name)]
            yield from (root / address[match.end() :] for root in roots)
    for start, root in mounts.items():
        if address.lower().startswith(start.lower().rstrip("/") + "/"):
            first, _, rest = (below := address[len(start) :].lstrip("/")).partition("/")
            yield Path(root, below)
            if rest and Path(root).name.endswith(first):  # one folder of a library, synchronised by itself
                yield Path(root, rest)


def local_copy(address: str, mounts: Mapping[str, str]) -> Path | None:
    """`mounts` has the folder of each synchronised library. Nothing is searched for, and a doubt gives None."""
    spellings = {address, unquote(address)}
    found = {path.resolve() for one in spellings for path in _candidates(one, mounts) if path.is_file()}
    return found.pop() if len(found) == 1 else None
