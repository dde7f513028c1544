"""Notes as warnings, and the command line's advice in Python's terms."""

import inspect
import re
import warnings


class Note(UserWarning):
    """Something was dropped, merged or assumed. The command line prints these as notes.

    >>> import warnings
    >>> with warnings.catch_warnings(record=True) as heard:
    ...     warnings.simplefilter("always", mgame.Note)
    ...     game = mgame.Game.from_edges([("ann", "bo", 7), ("ann", "ann", 9)])
    >>> print(heard[0].message)
    dropped 1 loop, which cannot change the game
    """


_QUOTED = r'"(?:[^"\\]|\\.)*"'
# These words go on with the sentence, where any other after a flag is its value.
_PROSE = "and|apply|do|here|if|is|must|names|or|takes|to|with"
_VALUE = rf"{_QUOTED}|(?!(?:{_PROSE})\b)[^ ,;()'\"]+"
_SWITCHES = {"unweighted", "estimate", "skip-absent", "minimize", "most-pairs"}
_RENAMED = {"input-format": "format"}
_KEYWORDS = _SWITCHES | {
    *("input-format", "duplicates", "source-column", "target-column", "weight-column", "delimiter"),
    *("header", "decimal-mark", "encoding", "sheet", "range", "skip", "keep", "unlisted-players"),
    *("outside-options", "capacities", "groups", "players", "edges", "rows", "columns", "max-weight"),
    *("seed", "leaves", "size", "q"),
}
# Quoted text is the user's own, and is matched only to be passed over.
_FLAG = re.compile(rf"{_QUOTED}|(?<![^ ('])--([a-z-]+)(?: <[A-Z_]+>| ({_VALUE}))?")
_REPEATED = re.compile(rf"{_QUOTED}|(\w+)={_QUOTED}(?: \1={_QUOTED})+")

_PHRASES = {
    "(matching --minimize and --most-pairs take it as no pair)": "(under costs=True it is no pair)",
    "raise --memory-limit": "raise mgame.configure(memory_limit=...)",
    "--samples takes more": "samples= takes more",
    "a greater --time-limit may": "a greater time_limit= may",
    "--sellers second says": 'sellers="second" says',
    "`mgame least-core` gives": "least_core() gives",
    "add --all or --format csv for the rest": "to_pandas() has the rest",
    "add --all for its exact": "to_pandas(exact=True) has its exact",
    "a command run with --certificate": "save(), or of a command run with --certificate",
    "no money; leave out --outside-options": "no money; ask the game without outside options",
}


def rephrased(answer: str) -> str:
    """For text in which the user's names stand without quotes."""
    for theirs, ours in _PHRASES.items():
        answer = answer.replace(theirs, ours)
    return answer


def reworded(message: str) -> str:
    """Turns `--decimal-mark comma` into `decimal_mark="comma"`."""
    return _REPEATED.sub(_as_list, _FLAG.sub(_as_keyword, rephrased(message)))


def _as_list(match: re.Match[str]) -> str:
    return f"{match[1]}=[{', '.join(re.findall(_QUOTED, match[0]))}]" if match[1] else match[0]


def _as_keyword(match: re.Match[str]) -> str:
    flag, value = match.groups()
    if flag not in _KEYWORDS:
        return match[0]
    keyword = _RENAMED.get(flag, flag.replace("-", "_"))
    if flag in _SWITCHES:
        return f"{keyword}=True" + (f" {value}" if value else "")
    if value is None or value.isdigit() or value.startswith('"'):
        return f"{keyword}={value or ''}"
    return f"{keyword}=" + {"yes": "True", "no": "False"}.get(value, '"' + value.replace("|", '"|"') + '"')


def warn(note: str) -> None:
    """Blames the first caller outside this package."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(reworded(note), Note, stacklevel=level)


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}" + ("" if count == 1 else "s")
