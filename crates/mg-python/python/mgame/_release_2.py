"""Pickles of format 1 hold a file's bytes. These are read under the settings that their release assumed.

It told most of those in notes, which the pickle also holds, and whose words can no longer change.
"""

import re
from collections.abc import Callable
from typing import TypeVar

from ._wording import Refusal, Settings

T = TypeVar("T")

_PACKED = (b"\x1f\x8b", b"\xfd7zXZ", b"PK", b"\xd0\xcf")
_ROUNDS = 8
# A column of yes and no under such a heading said which rows are pairs.
_ANSWERS = r"(?i)(?<![a-z])(compatib(le|ility)|feasible|allowed|possible|eligible|suitable|can)(?![a-z])"

# Of two for one flag, the earlier counts.
_TOLD = {
    r'^read the sheet "(.*?)" and not': ["--sheet={0}"],
    r"^the file holds \d+ graphs": ["--sheet=1"],
    r"^took line \d+ as a header": ["--header=yes"],
    r"^read line \d+ as (?:an edge|values)": ["--header=no"],
    r"^read line (\d+) as a player": ["--keep={0}:{0}"],
    r'(?:^skipped|,) line (\d+) \("': ["--skip={0}:{0}"],
    r"(?:^skipped|,) column ([A-Z]+) .*?(?=, column|as a remark)": ["--skip={0}:{0}"],
    r'^took "(\D.*)", "(\D.*)" as the players': ["--source-column={0}", "--target-column={1}"],
    r'^took "(\D.*)" as the weight': ["--weight-column={0}"],
    r"^took column (\d+) as the weight": ["--weight-column={0}"],
    r"^the matrix is .* use --input-format market ": ["--input-format=adjacency"],
    r"^the matrix is .* use --input-format adjacency ": ["--input-format=market"],
    r"^took row i and column i as one player": ["--input-format=adjacency"],
    r"^read the numbers as a matrix": ["--input-format=market"],
    r"^read each row of numbers as an edge": ["--input-format=edges"],
}


def as_read_then(content: bytes, flags: list[str], notes: list[str]) -> tuple[bytes, list[str]]:
    """The content and the flags, with all that is known to have been assumed."""
    assumed = [
        flag.format(*match.groups())
        for pattern, meant in _TOLD.items()
        for note in notes
        for match in re.finditer(pattern, note)
        for flag in meant
    ]
    # A form's grid kept its whole headings, and so was a market.
    if re.match(rb'[^\n{]*\w \[[^]\n]+\]"?[,;\t][^\n]*\w \[', content):
        assumed.append("--input-format=market")
    if declared := re.match(rb"<\?xml[^>]*encoding *= *['\"]((?![Uu][Tt][Ff])[\w-]+)", content):
        assumed.append(f"--encoding={declared[1].decode()}")
    elif content[:4:2] == b"\0\0" and all(content[1:4:2]):
        assumed.append("--encoding=utf-16be")
    elif any("is not UTF-8" in note for note in notes) and not content.startswith(_PACKED):
        # What was valid UTF-8 was read as that.
        text = content.decode(errors="surrogateescape")
        content = re.sub("[\udc80-\udcff]", lambda it: _western(ord(it[0]) & 255), text).encode()
    return content, _merged(flags, assumed)


def _western(byte: int) -> str:
    return bytes([byte]).decode("cp1252", errors="ignore") or chr(byte)


def _merged(flags: list[str], further: list[str]) -> list[str]:
    merged: dict[str, str] = {}
    for flag in flags + further:
        name = flag.partition("=")[0].replace("--unweighted", "--weight-column")
        merged.setdefault(flag if name in ("--skip", "--keep") else name, flag)
    return list(merged.values())


def settled(read: Callable[[list[str]], T], flags: list[str], notes: list[str]) -> T:
    """Reads, and meets each doubt with the cure that gives the reading which raised none."""
    for _ in range(_ROUNDS):
        try:
            return read(flags)
        except Refusal as refusal:
            if not refusal.cures:
                raise
            cure = [
                it for cause, cures in refusal._doubts for it in _choice_then(cause, cures, "\n".join(notes))
            ]
            flags = _merged(
                [f"--{name}" if value is None else f"--{name}={value}" for name, value in cure], flags
            )
    return read(flags)


def _choice_then(cause: str, cures: list[Settings], told: str) -> Settings:
    def unlikeliness(cure: Settings) -> int:
        name, value = cure[0]
        match name:
            case "input-format" if f"use --input-format {value} " not in told:
                is_list = value == "edges" and "as a remark" not in told.partition("skipped column")[2]
                is_usual = is_list or (value == "adjacency" and "the same labels" in cause)
                return 0 if is_usual else 1 if value == "market" else 2
            case "range":
                return cure is not cures[-1]
            case "header":
                return (value == "yes") == cause.startswith("these numbers")
            case "weight-column" if "which rows" in cause:
                return not re.search(_ANSWERS, cause)
            case "weight-column":
                return bool(re.search(rf'not take .*"{re.escape(str(value))}"', told))
            case "skip" if str(value).startswith(("#", "%")) and "as comments" in told:
                return -2
        return {"keep": -1, "input-format": 3}.get(name, 0)

    cure = min(cures, key=unlikeliness)
    return [("maximize", None)] if cure == [("minimize", None)] else cure
