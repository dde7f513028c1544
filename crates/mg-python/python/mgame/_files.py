"""Reading and writing whole files."""

import gzip
import os
import secrets
import shutil
from pathlib import Path
from typing import IO, TypeAlias

PathLike: TypeAlias = str | os.PathLike[str]
Readable: TypeAlias = PathLike | IO[bytes] | IO[str]


def is_readable(given: object) -> bool:
    return isinstance(given, str | os.PathLike) or callable(getattr(given, "read", None))


def read(file: Readable) -> tuple[bytes, str]:
    """The content of a file, and what messages call it."""
    if isinstance(file, str | os.PathLike):
        return Path(file).expanduser().read_bytes(), printable(os.fspath(file))
    if not is_readable(file):
        raise TypeError(
            f"a {type(file).__name__} is no file; give a path, or an open file such as io.BytesIO"
        )
    content, name = file.read(), getattr(file, "name", None)
    # Text is decoded already, and its mark overrules any encoding that is named.
    return content.encode("utf-8-sig") if isinstance(content, str) else content, (
        printable(name) if isinstance(name, str) else "input"
    )


def printable(text: str) -> str:
    """Without the lone surrogates that stand for undecodable bytes."""
    return text if text.isascii() else text.encode(errors="backslashreplace").decode()


def plain_name(path: PathLike) -> str:
    """The name that tells a file's format."""
    name = printable(Path(path).name)
    return name[:-3] if name.lower().endswith(".gz") else name


def write(path: PathLike, content: bytes) -> None:
    """Replaces a file only once the content is whole. A name that ends in `.gz` gets gzip."""
    target = Path(path).expanduser()
    if target.suffix.lower() == ".gz":
        content = gzip.compress(content, mtime=0)
    if (target.exists() and not target.is_file()) or not target.parent.is_dir():
        target.write_bytes(content)
        return
    target = target.resolve()
    draft = target.with_name(f".mgame-{secrets.token_hex(8)}")
    try:
        draft.write_bytes(content)
        if target.exists():
            # Renaming would get around a lack of permission.
            target.open("ab").close()
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
